// The interleaved DFA must find the lines that a plain search of each line finds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "engine/exec/helpers.hpp"
#include "exec/interleaved_dfa.hpp"

namespace kleene::detail::unit_test {
namespace {

// Checks the hits of `aabab`, whose first match in a line std::string can find too.
void expect_interleaved_hits(const std::string& text, Settings settings) {
  std::vector<std::size_t> expected;
  for (std::size_t at = text.find("aabab"); at != nowhere;
       at = text.find("aabab", text.find('\n', at)))
    expected.push_back(at + 5);
  ASSERT_FALSE(expected.empty());

  settings.format.lines = LineEnding::lf;
  Example example("aabab", text, settings);
  AdaptiveEngine engine(example.program, {});
  std::vector<std::size_t> hits;
  InterleavedDfa().find(engine, example.input, {0, text.size()}, hits);
  EXPECT_EQ(hits, expected);
}

TEST(InterleavedDfa, FindsEachMatchingLineOnceAndInOrder) {
  for (const Engine engine : {Engine::lazy, Engine::dfa, Engine::nfa}) {
    expect_interleaved_hits(random_string("aaaaabbbbb\n", 5000), {.engine = engine});
  }
}

TEST(InterleavedDfa, CopesWithFewerLinesThanStreams) {
  expect_interleaved_hits("aabab", {});
  expect_interleaved_hits("\nb\naabab\n", {});
}

TEST(InterleavedDfa, KeepsTheOrderWhenOneStreamFinishesEarly) {
  expect_interleaved_hits(
      "aabab" + std::string(4000, '-') + "\n" + random_string("aaabbb\n", 16'000), {});
}

TEST(InterleavedDfa, FinishesEachStreamAloneWhenTheCacheIsFull) {
  expect_interleaved_hits(random_string("aaaaabbbbb\n", 2000),
                          {.engine = Engine::lazy, .memory_budget = 400});
}

}  // namespace
}  // namespace kleene::detail::unit_test
