// What a search adds to the subset step, one addition a test.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/search_step.hpp"
#include "engine/automata/helpers.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

SearchSubset after_symbol(SearchStep& step, const SearchSubset& from, Symbol symbol) {
  SearchSubset to;
  step.step(from, step.alphabet().letter_of(symbol).value(), to);
  return to;
}

SearchSubset start_of_text(const SearchStep& step) {
  return step.starts()[static_cast<std::size_t>(LookContext::edge)];
}

// The positions at which the steps over a text say that a match ends.
std::vector<std::size_t> ends_by_steps(std::string_view pattern, SearchConfig config,
                                       std::string_view text, TextFormat format = {}) {
  const Nfa nfa = nfa_of(pattern);
  SearchStep step(nfa, config, format);
  SearchSubset state = start_of_text(step);
  std::vector<std::size_t> ends;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    state =
        after_symbol(step, state, at < text.size() ? static_cast<Symbol>(text[at]) : end_of_text);
    if (state.label == accepting) ends.push_back(at);
  }
  return ends;
}

TEST(SearchStep, StartsAMatchAnywhereUnlessItIsAnchored) {
  EXPECT_THAT(ends_by_steps("ab", {MatchKind::all}, "abxab"), ElementsAre(2, 5));
  EXPECT_THAT(ends_by_steps("ab", {MatchKind::all, true}, "abxab"), ElementsAre(2));
  EXPECT_THAT(ends_by_steps("ab", {MatchKind::all, true}, "xab"), IsEmpty());
}

TEST(SearchStep, DropsWhatAMatchOutranks) {
  EXPECT_THAT(ends_by_steps("a+", {MatchKind::earliest}, "aa a"), ElementsAre(1));
  EXPECT_THAT(ends_by_steps("a|ab", {MatchKind::leftmost_first}, "ab"), ElementsAre(1));
  EXPECT_THAT(ends_by_steps("ab|a", {MatchKind::leftmost_first}, "ab"), ElementsAre(1, 2));
  EXPECT_THAT(ends_by_steps("a|ab", {MatchKind::leftmost_longest}, "ab"), ElementsAre(1, 2));
  EXPECT_THAT(ends_by_steps("ab|bcd", {MatchKind::leftmost_longest}, "abcd"), ElementsAre(2));
  EXPECT_THAT(ends_by_steps("abc|b", {MatchKind::leftmost_longest}, "abc"), ElementsAre(2, 3));
}

TEST(SearchStep, DecidesAssertionsFromTheBytesOnBothSides) {
  EXPECT_THAT(ends_by_steps("\\ba\\b", {MatchKind::all}, "a ab ba a"), ElementsAre(1, 9));
  EXPECT_THAT(ends_by_steps("^a$", {MatchKind::all}, "a\na"), IsEmpty());
  EXPECT_THAT(ends_by_steps("^a$", {MatchKind::all}, "a\na", {.lines = LineEnding::lf}),
              ElementsAre(1, 3));
}

TEST(SearchStep, DefersALookAroundOnlyWhereItsResultMatters) {
  const Nfa nfa = nfa_of("(?=..)a");
  SearchStep step(nfa, {MatchKind::earliest, true}, {});
  EXPECT_EQ(after_symbol(step, start_of_text(step), 'b').label, rejecting);

  const SearchSubset deferred = after_symbol(step, start_of_text(step), 'a');
  ASSERT_EQ(deferred.label, first_assertion_label + Assertion{Assertion::Kind::look_around}.code());
  SearchSubset resumed;
  step.step(deferred, assertion_holds, resumed);
  EXPECT_EQ(after_symbol(step, resumed, end_of_text).label, accepting);
  step.step(deferred, assertion_fails, resumed);
  EXPECT_EQ(after_symbol(step, resumed, end_of_text).label, rejecting);
}

TEST(SearchStep, DecidesBeforeAsciiThatNoOtherCharacterFollows) {
  const Nfa nfa = thompson(tree_of("a(?!é)"), {.universe = all_code_points(), .as_utf8 = true}).nfa;
  SearchStep step(nfa, {MatchKind::earliest, true}, {});
  const SearchSubset after_a = after_symbol(step, start_of_text(step), 'a');
  EXPECT_EQ(after_symbol(step, after_a, 'b').label, accepting);
  EXPECT_EQ(after_symbol(step, after_a, end_of_text).label, accepting);
  EXPECT_GE(after_symbol(step, after_a, 0x80).label, first_assertion_label);
}

TEST(SearchStep, TellsWhenNoMatchIsInProgress) {
  const Nfa nfa = nfa_of("ab");
  SearchStep step(nfa, {MatchKind::leftmost_first}, {});
  const SearchSubset after_a = after_symbol(step, start_of_text(step), 'a');
  EXPECT_EQ(after_a.label, rejecting);
  EXPECT_EQ(after_symbol(step, after_a, 'x').label, no_match_in_progress);
}

TEST(SearchConfig, HasAnIndexOfItsOwn) {
  using enum MatchKind;
  std::set<std::size_t> indices;
  for (const MatchKind kind : {earliest, leftmost_first, leftmost_longest, all, which_patterns}) {
    for (const bool anchored : {false, true}) {
      for (const Direction direction : {Direction::forward, Direction::backward})
        indices.insert(SearchConfig{kind, anchored, direction}.index());
    }
  }
  EXPECT_EQ(indices.size(), 20);
  EXPECT_LT(*indices.rbegin(), search_config_count);
}

}  // namespace
}  // namespace kleene::detail::unit_test
