// What the tests of kgrep share: running the program, and random text.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "support/process.hpp"
#include "support/rng.hpp"

namespace kleene::test {

using ::testing::HasSubstr;
using Words = std::vector<std::string>;

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline Outcome printed(std::string out) { return {0, std::move(out), ""}; }
inline Outcome nothing() { return {1, "", ""}; }

/// Exit status 2, no output, and a message with these words.
MATCHER_P(IsRefusal, words, "") {
  return arg.status == 2 && arg.out.empty() && arg.err.find(words) != std::string::npos;
}

/// Runs the real program in a folder of its own.
class Kgrep : public ::testing::Test, public Sandbox {
 protected:
  Kgrep() { add_to_path(KLEENE_KGREP); }

  [[nodiscard]] Outcome kgrep(const Words& arguments, std::string_view input = {}) const {
    return run(Words{"kgrep"} + arguments, input);
  }
  void copy_logs() const { std::filesystem::copy(source_path("testdata/logs"), folder()); }
};

inline std::string one_of(Rng& rng, std::initializer_list<const char*> choices) {
  return rng.pick(std::span(choices));
}

/// Lines of a few short words, some of them empty.
inline std::string random_lines(Rng& rng, std::size_t count) {
  std::string text;
  for (; count > 0; --count) {
    for (std::size_t words = rng.below(5); words > 0; --words) {
      text += one_of(
          rng, {"ab", "abc", "Ab", "b", "cab", "x1", "42", "é", "É", "a_b", "rare", "the end"});
      text += words > 1 ? one_of(rng, {" ", " ", "-", ""}) : "";
    }
    text += '\n';
  }
  return text;
}
inline std::string random_lines(Rng&& rng, std::size_t count) { return random_lines(rng, count); }

}  // namespace kleene::test
