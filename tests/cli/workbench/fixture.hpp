// The fixture of the tests that run the `kleene` program.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/process.hpp"

namespace kleene::test {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// A folder with the sample automata, in which `kleene` runs.
class Workbench : public testing::Test {
 protected:
  Workbench() {
    box.add_to_path(KLEENE_WORKBENCH);
    std::filesystem::copy(source_path("testdata/automata"), box.folder());
  }

  [[nodiscard]] Outcome run(const std::string& script, std::string_view input = {}) const {
    return box.shell("set -o pipefail; " + script, input);
  }

  /// What a script prints. It must end with this status, and without a warning.
  std::string out(const std::string& script, int status = 0, std::string_view input = {}) const {
    const Outcome outcome = run(script, input);
    EXPECT_EQ(outcome.status, status) << script << "\n" << outcome;
    EXPECT_EQ(outcome.err, "") << script;
    return outcome.out;
  }

  /// The message of a script that must fail with status 2 and print nothing else.
  std::string error(const std::string& script, std::string_view input = {}) const {
    const Outcome outcome = run(script, input);
    EXPECT_EQ(outcome.status, 2) << script << "\n" << outcome;
    EXPECT_EQ(outcome.out, "") << script;
    return outcome.err;
  }

  /// What a script that must succeed prints to standard error.
  [[nodiscard]] std::string warning(const std::string& script, std::string_view input = {}) const {
    const Outcome outcome = run(script, input);
    EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome;
    return outcome.err;
  }

  /// Checks that the automaton which the script prints has the operand's language.
  void expect_language(const std::string& script, const std::string& operand) const {
    EXPECT_EQ(out(script + " | kleene equiv - " + operand), "yes: they accept the same words\n")
        << script;
  }

  /// The number of states of the automaton that a script prints.
  [[nodiscard]] int states(const std::string& script) const {
    return std::stoi(out(script + " | kleene show - | wc -l")) - 1;
  }

  /// Each case is the text of the file, and the message that must follow its name.
  void expect_errors(const std::string& file,
                     const std::vector<std::pair<std::string, std::string>>& cases) const {
    for (const auto& [text, message] : cases) {
      box.write(file, text);
      EXPECT_THAT(error("kleene show " + file), HasSubstr(file + message)) << text;
    }
  }

  Sandbox box;
};

}  // namespace kleene::test
