// The help, manual page and completions that are made from an option table.
#include "common/manual.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>

#include "cli/common/example_manual.hpp"
#include "common/command_line.hpp"

namespace kleene::cli {
namespace {

using testing::HasSubstr;

TEST(TheHelp, ListsOptionsInColumnsAndThenItsTopics) {
  EXPECT_EQ(help_text(example_manual), R"(Usage: demo [OPTION]...
demo: shows things

Options:
  -c, --count                 count lines
  -C, --context=NUM           show context
  -e, --regexp=PATTERN        use this [pattern]
  -y                          it's short
      --color[=WHEN]          use colour

Extras:
      --records               join lines

It is 0.
)");
}

TEST(TheHelp, WrapsAtEightyColumnsAndBelowALongTerm) {
  const std::array commands{
      Command{"run", "A-RATHER-LONG-LIST-OF-OPERANDS",
              "these words fill the right column to its last cell and go on"}};
  EXPECT_THAT(help_text({.commands = commands}), HasSubstr(R"(
  run A-RATHER-LONG-LIST-OF-OPERANDS
                              these words fill the right column to its last cell
                              and go on
)"));
}

TEST(TheManualPage, EscapesWhatRoffWouldInterpret) {
  const std::string page = generate(example_manual, "man");
  EXPECT_THAT(page, HasSubstr(".B\n\\&\\-y\n\\&it\\(aqs short\n"));
  EXPECT_THAT(page, HasSubstr("NOTES\n\\&.a \\eb\n"));
}

TEST(Completions, QuoteHelpAndOfferChoicesInEachShell) {
  EXPECT_THAT(generate(example_manual, "bash"), HasSubstr("--color) words='always never' ;;"));
  const std::string zsh = generate(example_manual, "zsh");
  EXPECT_THAT(zsh, HasSubstr(R"('*-y[it'\''s short]')"));
  EXPECT_THAT(zsh, HasSubstr(R"('*--regexp=[use this \[pattern\]]:PATTERN:')"));
  EXPECT_THAT(zsh, HasSubstr("'*--color=-[use colour]::WHEN:(always never)'"));
  const std::string fish = generate(example_manual, "fish");
  EXPECT_THAT(fish, HasSubstr(R"(complete -c demo -s y -d 'it\'s short')"));
  EXPECT_THAT(fish, HasSubstr("-l color -f -a 'always never'"));
}

TEST(Generating, LeavesOutHiddenOptions) {
  for (const char* kind : {"man", "bash", "zsh", "fish"}) {
    const std::string text = generate(example_manual, kind);
    EXPECT_THAT(text, testing::ContainsRegex("(-|-l )color")) << kind;
    EXPECT_THAT(text, testing::Not(testing::ContainsRegex("(-|-l )colour"))) << kind;
  }
}

TEST(Generating, RefusesAnUnknownKind) {
  EXPECT_THROW(generate(example_manual, "csh"), UsageError);
}

}  // namespace
}  // namespace kleene::cli
