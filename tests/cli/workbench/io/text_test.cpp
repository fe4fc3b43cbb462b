// Splitting, quoting and aligning text.
#include "workbench/io/text.hpp"

#include <gmock/gmock.h>

namespace kleene::workbench {
namespace {

TEST(WorkbenchText, ALineEndsInLfCrlfOrCr) {
  std::string_view text = "a\r\nb\r\rc\nd";
  for (const std::string_view line : {"a", "b", "", "c", "d"}) EXPECT_EQ(take_line(text), line);
  EXPECT_EQ(text, "");
}

TEST(WorkbenchText, ANoBreakSpaceSeparatesWords) {
  std::string_view text = "süd\u00A0 \tnord";
  EXPECT_EQ(take_word(text), "süd");
  EXPECT_EQ(text, "nord");
}

TEST(WorkbenchText, ShorteningCountsCharactersAndTheEllipsis) {
  EXPECT_EQ(shortened("äöü", 3), "äöü");
  EXPECT_EQ(shortened("äöüß", 3), "äö…");
}

TEST(WorkbenchText, ControlCharactersAreSpeltOut) {
  EXPECT_EQ(without_controls("a\n\x1B\u0085é"), R"(a\n\x{1B}\x{85}é)");
  EXPECT_EQ(xml_text("<a&\"\x01"), R"(&lt;a&amp;&#34;\x{1})");
}

TEST(WorkbenchText, AWordIsQuotedOnlyIfItCouldBeMisread) {
  EXPECT_EQ(display_word("ab"), "ab");
  EXPECT_EQ(display_word(""), "ε");
  EXPECT_EQ(display_word("ε"), "\"ε\"");
  EXPECT_EQ(display_word("a \\"), R"("a \\")");
}

TEST(WorkbenchText, ColumnsAlignByCharactersWithoutTrailingSpaces) {
  EXPECT_THAT(aligned({{"ε", "x", ""}, {"abc", "", "y"}}),
              testing::ElementsAre("ε    x", "abc     y"));
}

}  // namespace
}  // namespace kleene::workbench
