// Hopcroft's algorithm, against known sizes and against Moore's slow refinement.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <map>
#include <vector>

#include "automata/minimize.hpp"
#include "engine/automata/helpers.hpp"
#include "support/rng.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

// Splits classes by their labels and their successors' classes, once for each state.
std::vector<std::size_t> classes_by_moore(const Dfa& dfa) {
  std::vector<std::size_t> classes(dfa.size());
  for (StateId round = 0; round < dfa.size(); ++round) {
    const std::vector<std::size_t> old = classes;
    std::map<std::array<std::size_t, 3>, std::size_t> numbers;
    for (StateId state = 0; state < dfa.size(); ++state) {
      const std::array<std::size_t, 3> signature{dfa.label(state), old[dfa.next(state, 0)],
                                                 old[dfa.next(state, 1)]};
      classes[state] = numbers.try_emplace(signature, numbers.size()).first->second;
    }
  }
  return classes;
}

TEST(Minimize, FindsTheSameClassesAsMooreInRandomDfas) {
  kleene::test::Rng rng(1);
  std::size_t equivalent_pairs = 0;
  std::size_t distinct_pairs = 0;
  for (int round = 0; round < 300; ++round) {
    Dfa dfa(a_and_b());
    const std::size_t size = rng.between(1, 14);
    while (dfa.size() < size) dfa.add_state(static_cast<Label>(rng.one_in(3) ? rng.below(3) : 0));
    for (StateId state = 0; state < size; ++state) {
      for (const Letter letter : {0U, 1U})
        dfa.set_next(state, letter, static_cast<StateId>(rng.below(size)));
    }
    const std::vector<StateId> found = equivalence_classes(dfa);
    const std::vector<std::size_t> expected = classes_by_moore(dfa);
    for (StateId p = 0; p < size; ++p) {
      for (StateId q = 0; q < p; ++q) {
        ASSERT_EQ(found[p] == found[q], expected[p] == expected[q]) << "round " << round;
        ++(expected[p] == expected[q] ? equivalent_pairs : distinct_pairs);
      }
    }
  }
  EXPECT_GT(equivalent_pairs, 100);
  EXPECT_GT(distinct_pairs, 100);
}

TEST(Minimize, ReachesTheKnownSizes) {
  EXPECT_EQ(minimize(dfa_of("[ab]*")).size(), 1);
  EXPECT_EQ(minimize(dfa_of("b*a*")).size(), 3);
  EXPECT_EQ(minimize(dfa_of("[ab]*abb[ab]*")).size(), 4);
  EXPECT_EQ(minimize(dfa_of("aabb|abab|abba|baab|baba|bbaa")).size(), 10);
  EXPECT_EQ(minimize(dfa_of("[ab]*a[ab]{5}")).size(), 64);
}

TEST(Minimize, GivesEqualDfasExactlyForEqualLanguages) {
  const Dfa minimal = minimize(dfa_of("(ab)*a"));
  EXPECT_THAT(words_of(minimal, 5), ElementsAre("a", "aba", "ababa"));
  EXPECT_TRUE(minimal == minimize(dfa_of("a(ba)*")));
  EXPECT_FALSE(minimal == minimize(dfa_of("a(ab)*")));
}

TEST(Minimize, DropsUnreachableStates) {
  Dfa dfa(a_and_b());
  dfa.add_state(rejecting);
  dfa.add_start(dfa.add_state(accepting));
  const Dfa minimal = minimize(dfa);
  ASSERT_EQ(minimal.size(), 1);
  EXPECT_TRUE(minimal.is_accepting(minimal.start()));
}

// The DFA is large enough for the rounds on hashes, and those cannot tell its states apart alone.
TEST(Minimize, FoldsALongCycleOntoItsPeriod) {
  constexpr StateId size = 20'000;
  constexpr StateId period = 500;
  Dfa dfa(a_and_b());
  for (StateId state = 0; state < size; ++state) {
    dfa.add_state(state % period == 0 ? accepting : rejecting);
    dfa.set_next(state, 0, (state + 1) % size);
  }
  dfa.add_start(0);
  EXPECT_EQ(minimize(dfa).size(), period);
}

}  // namespace
}  // namespace kleene::detail::unit_test
