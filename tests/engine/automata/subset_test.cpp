// The textbook's subset step, the index of subsets, and the subset construction.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "automata/subset.hpp"
#include "automata/subset_index.hpp"
#include "engine/automata/helpers.hpp"
#include "kleene/error.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

// 0 -ε→ 1 -ε→ 0, 0 -a→ 2, 1 -a→ 2, 2 -ε→ 3, 3 -b→ 1; state 3 accepts.
Nfa nfa_with_epsilon_cycle() {
  NfaBuilder builder;
  builder.add_states(4);
  builder.add_edge(0, Edge::epsilon(1));
  builder.add_edge(1, Edge::epsilon(0));
  builder.add_edge(0, Edge::letters({'a', 'a'}, 2));
  builder.add_edge(1, Edge::letters({'a', 'a'}, 2));
  builder.add_edge(2, Edge::epsilon(3));
  builder.add_edge(3, Edge::letters({'b', 'b'}, 1));
  builder.set_accepting(3);
  return std::move(builder).build(0);
}

TEST(SubsetStep, MovesAndThenClosesUnderEpsilon) {
  const Nfa nfa = nfa_with_epsilon_cycle();
  SubsetStep step(nfa, a_and_b());
  const Subset start = step.start();
  EXPECT_THAT(start.states, ElementsAre(0, 1));
  EXPECT_EQ(start.label, rejecting);

  Subset after_a;
  step.step(start, 0, after_a);
  EXPECT_THAT(after_a.states, ElementsAre(2, 3));
  EXPECT_EQ(after_a.label, accepting);

  Subset next = after_a;
  step.step(after_a, 1, next);
  EXPECT_THAT(next.states, ElementsAre(0, 1));
  EXPECT_EQ(next.label, rejecting);
  step.step(start, 1, next);
  EXPECT_THAT(next.states, IsEmpty());
}

TEST(SubsetStep, ChargesEachStateAndEdgeToItsBudget) {
  const Nfa nfa = nfa_with_epsilon_cycle();
  StepBudget budget(10, "spent");  // the move sees 2 states and 4 edges, the closure 2 and 2
  SubsetStep step(nfa, a_and_b(), &budget);
  Subset next;
  step.step(step.start(), 0, next);
  EXPECT_THROW(budget.spend(1), Error);
}

TEST(SubsetIndex, NumbersSetsInTheOrderOfTheirFirstAppearance) {
  SubsetIndex index;
  for (int pass = 0; pass < 2; ++pass) {
    for (StateId i = 0; i < 1000; ++i) ASSERT_EQ(index.intern(Subset{{i, 1000 * i + 1}}), i);
  }
  std::vector<StateId> ids;
  index.intern<Subset>(
      std::vector<Subset>{{{7, 7001}, accepting}, {{7, 7001}}, {{7, 7001}, accepting}}, ids);
  EXPECT_THAT(ids, ElementsAre(1000, 7, 1000));
  Subset loaded;
  index.load(999, loaded);
  EXPECT_THAT(loaded.states, ElementsAre(999, 999'001));
  index.clear();
  EXPECT_EQ(index.intern(loaded), 0);
}

TEST(SubsetIndex, KeepsAllOfASearchsState) {
  const SearchSubset stored{{{900'000, 3, SearchSubset::group_end, 0}, first_assertion_label + 5},
                            LookContext::word,
                            true,
                            200,
                            {4, 301}};
  SubsetIndex index;
  SearchSubset loaded;
  index.load(index.intern(stored), loaded);
  EXPECT_EQ(loaded.states, stored.states);
  EXPECT_EQ(loaded.label, stored.label);
  EXPECT_EQ(loaded.behind, LookContext::word);
  EXPECT_TRUE(loaded.adds_start);
  EXPECT_EQ(loaded.deferred_letter, 200);
  EXPECT_THAT(loaded.assertion_results, ElementsAre(4, 301));
}

TEST(Determinize, BuildsOnlyTheReachableSets) {
  const Nfa nfa = nfa_with_epsilon_cycle();
  const Dfa dfa = determinize(SubsetStep(nfa, a_and_b()), {}).value();
  EXPECT_EQ(dfa.size(), 3);  // {0, 1}, {2, 3} and the empty set
  EXPECT_TRUE(dfa.is_dead(2));
  EXPECT_THAT(words_of(dfa, 5), ElementsAre("a", "aba", "ababa"));
}

TEST(Determinize, KeepsTheLanguageOverManyBatchesOfSteps) {
  const auto sixth_last_is_a = [](const std::string& word) {
    return word.size() >= 6 && word[word.size() - 6] == 'a';
  };
  EXPECT_EQ(words_of(dfa_of("[ab]*a[ab]{5}"), 8), words_where(8, sixth_last_is_a));
}

TEST(Determinize, GivesNothingBeyondItsBudget) {
  const Nfa nfa = nfa_of("[ab]*a[ab]{7}");  // needs at least 256 states
  EXPECT_TRUE(determinize(SubsetStep(nfa, a_and_b()), {.states = 600}));
  EXPECT_FALSE(determinize(SubsetStep(nfa, a_and_b()), {.states = 255}));
  EXPECT_FALSE(determinize(SubsetStep(nfa, a_and_b()), {.bytes = 1000}));
}

}  // namespace
}  // namespace kleene::detail::unit_test
