// The languages, slots and limits of the NFAs that Thompson's construction builds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "automata/thompson.hpp"
#include "engine/automata/helpers.hpp"
#include "kleene/error.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

TEST(Thompson, BuildsTheLanguageOfEachOperator) {
  EXPECT_THAT(words_of(nfa_of(""), 3), ElementsAre(""));
  EXPECT_THAT(words_of(nfa_of("ab"), 3), ElementsAre("ab"));
  EXPECT_THAT(words_of(nfa_of("ab|b|"), 3), ElementsAre("", "b", "ab"));
  EXPECT_THAT(words_of(nfa_of("(ab)*"), 4), ElementsAre("", "ab", "abab"));
  EXPECT_THAT(words_of(nfa_of("a+?b?"), 2), ElementsAre("a", "aa", "ab"));
  EXPECT_THAT(words_of(thompson(Ast::letters({}), {}).nfa, 3), IsEmpty());
}

TEST(Thompson, KeepsNeighbouringLoopsApart) {
  EXPECT_THAT(words_of(nfa_of("a*b*"), 2), ElementsAre("", "a", "b", "aa", "ab", "bb"));
  EXPECT_THAT(words_of(nfa_of("a*?|b*?"), 2), ElementsAre("", "a", "b", "aa", "bb"));
}

TEST(Thompson, CopiesTheBodyOfACountedRepeat) {
  EXPECT_THAT(words_of(nfa_of("a{0}"), 5), ElementsAre(""));
  EXPECT_THAT(words_of(nfa_of("a{3}"), 5), ElementsAre("aaa"));
  EXPECT_THAT(words_of(nfa_of("a{2,4}"), 5), ElementsAre("aa", "aaa", "aaaa"));
  EXPECT_THAT(words_of(nfa_of("a{4,}"), 5), ElementsAre("aaaa", "aaaaa"));
}

TEST(Thompson, EmbedsIntersectionsAndComplements) {
  EXPECT_THAT(words_of(nfa_of("[ab]*ab[ab]*&(ab*|b)"), 4), ElementsAre("ab", "abb", "abbb"));
  EXPECT_THAT(words_of(nfa_of("b~([ab]*a[ab]*)a"), 4), ElementsAre("ba", "bba", "bbba"));
  EXPECT_THAT([] { return nfa_of("~(^a)"); },
              ThrowsMessage<Error>(HasSubstr("cannot stand inside")));
}

TEST(Thompson, NeedsNoEpsilonEdgeForAConcatenation) {
  const Nfa nfa = nfa_of("abab");
  EXPECT_EQ(nfa.size(), 5);
  EXPECT_EQ(nfa.all_edges().size(), 4);
}

TEST(Thompson, SavesGroupsOnlyIfAsked) {
  const auto slots_saved = [](bool captures) {
    const Nfa nfa = thompson(tree_of("(a(b))"), {.captures = captures}).nfa;
    std::vector<std::uint32_t> slots;
    for (const Edge& edge : nfa.all_edges()) {
      if (edge.kind == Edge::Kind::save) slots.push_back(edge.slot());
    }
    return slots;
  };
  EXPECT_THAT(slots_saved(true), ElementsAre(2, 4, 5, 3));
  EXPECT_THAT(slots_saved(false), IsEmpty());
}

TEST(Thompson, ReadsACharacterAsItsUtf8BytesIfAsked) {
  const Nfa nfa = thompson(tree_of("é"), {.as_utf8 = true}).nfa;
  EXPECT_TRUE(nfa_accepts(nfa, "\xC3\xA9"));
  EXPECT_FALSE(nfa_accepts(nfa, "\xE9"));
}

TEST(Thompson, NumbersEqualLookAroundsAlike) {
  EXPECT_EQ(thompson(tree_of("(?=a)x(?=b)y(?=a)z(?!a)"), {}).look_arounds.size(), 3);
}

TEST(Thompson, StopsAtItsBudgets) {
  const Ast ast = tree_of("a{100}");
  EXPECT_EQ(thompson(ast, {.max_edges = 110}).nfa.all_edges().size(), 100);
  EXPECT_THAT([&] { return thompson(ast, {.max_edges = 90}); },
              ThrowsMessage<Error>(HasSubstr("NFA exceeds")));
  StepBudget steps(50, "out of steps");
  EXPECT_THAT([&] { return thompson(ast, {.step_budget = &steps}); },
              ThrowsMessage<Error>(HasSubstr("out of steps")));
}

TEST(Nfa, KeepsTheEdgesOfAStateInTheOrderOfTheirAdding) {
  NfaBuilder builder;
  builder.add_states(3);
  builder.add_edge(1, Edge::epsilon(2));
  builder.add_edge(0, Edge::epsilon(1));
  builder.add_edge(1, Edge::epsilon(0));
  const Nfa nfa = std::move(builder).build(0);
  EXPECT_THAT(nfa.edges(1), ElementsAre(Edge::epsilon(2), Edge::epsilon(0)));
  EXPECT_TRUE(nfa.edges(2).empty());
}

TEST(Nfa, ReversedAcceptsTheMirroredWords) {
  EXPECT_THAT(words_of(reverse(nfa_of("aab*")), 4), ElementsAre("aa", "baa", "bbaa"));
}

}  // namespace
}  // namespace kleene::detail::unit_test
