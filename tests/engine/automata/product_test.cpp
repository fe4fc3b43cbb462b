// The product construction and the complement.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "automata/product.hpp"
#include "engine/automata/helpers.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

TEST(Product, AcceptsByItsCombination) {
  const auto words = [](Combination combination) {
    return words_of(product(dfa_of("a[ab]*"), dfa_of("[ab]*b"), combination, {}).value(), 2);
  };
  EXPECT_THAT(words(Combination::both), ElementsAre("ab"));
  EXPECT_THAT(words(Combination::either), ElementsAre("a", "b", "aa", "ab", "bb"));
  EXPECT_THAT(words(Combination::only_left), ElementsAre("a", "aa"));
  EXPECT_THAT(words(Combination::exactly_one), ElementsAre("a", "b", "aa", "bb"));
}

TEST(Product, CanStopAtTheFirstAcceptingPair) {
  const Dfa left = dfa_of("(a{5})*");
  const Dfa right = dfa_of("(a{7})*");
  EXPECT_FALSE(product(left, right, Combination::both, {.states = 34}));  // the period is 35
  const Product part =
      product(left, right, Combination::only_left, {.states = 34}, Until::first_accepting).value();
  EXPECT_TRUE(dfa_accepts(part.dfa, "aaaaa"));
  EXPECT_EQ(part.pairs.size(), part.dfa.size());
}

TEST(Complement, AcceptsExactlyTheRejectedWords) {
  EXPECT_THAT(words_of(complement(dfa_of("[ab]*ab[ab]*")), 2),
              ElementsAre("", "a", "b", "aa", "ba", "bb"));
  EXPECT_THAT(words_of(complement(dfa_of("a*")), 2), ElementsAre("b", "ab", "ba", "bb"));
}

}  // namespace
}  // namespace kleene::detail::unit_test
