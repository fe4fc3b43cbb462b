// The commands in the docs, against what the docs say that they print.
#include <sstream>

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

struct Example {
  std::string command;
  std::string output;
};

// In a `console` block, each line after a `$` is a command, and the lines below are what it prints.
std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(read_file(source_path(page)));
  bool is_inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      is_inside = line == "```console";
    } else if (is_inside && line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else if (is_inside) {
      examples.back().output += line + "\n";
    }
  }
  return examples;
}

using Docs = Kgrep;

TEST_F(Docs, TheirCommandsPrintWhatTheyShow) {
  add_to_path(KLEENE_WORKBENCH);
  copy_logs();
  std::filesystem::copy(source_path("testdata/automata"), folder());
  for (const std::string page :
       {"README.md", "docs/cookbook.md", "docs/kgrep.md", "docs/times.md", "docs/workbench.md"}) {
    const std::vector<Example> examples = examples_in(page);
    EXPECT_FALSE(examples.empty()) << page;
    for (const auto& [command, output] : examples)
      EXPECT_EQ(shell("exec 2>&1; " + command).out, output) << command;
  }
}

}  // namespace
}  // namespace kleene::test
