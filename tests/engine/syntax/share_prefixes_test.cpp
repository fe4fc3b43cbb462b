// Left factoring of long alternations, which must keep the order of preference.
#include "syntax/share_prefixes.hpp"

#include <gtest/gtest.h>

#include <string>

#include "engine/syntax/tree_of.hpp"
#include "syntax/print.hpp"

namespace kleene::detail {
namespace {

std::string factored(const std::string& pattern) {
  return print(share_prefixes(tree_of(pattern)), Syntax::perl);
}

TEST(SharingPrefixes, StartsAtEightBranches) {
  EXPECT_FALSE(has_long_alternation(tree_of("ab|ac|1|2|3|4|5")));
  EXPECT_EQ(factored("ab|ac|1|2|3|4|5"), "ab|ac|1|2|3|4|5");
  EXPECT_TRUE(has_long_alternation(tree_of("ab|ac|1|2|3|4|5|6")));
  EXPECT_EQ(factored("ab|ac|1|2|3|4|5|6"), "a(b|c)|1|2|3|4|5|6");
}

TEST(SharingPrefixes, BuildsATrieAnywhereInTheTree) {
  const std::string pattern = "x(?:car|cat|cow|do|dog|dot|1|2)*";
  EXPECT_TRUE(has_long_alternation(tree_of(pattern)));
  EXPECT_EQ(factored(pattern), "x(c(a(r|t)|ow)|do(()|g|t)|1|2)*");
}

TEST(SharingPrefixes, MovesABranchPastThoseThatStartDifferently) {
  EXPECT_EQ(factored("ab|1|2|3|4|5|6|ac"), "a(b|c)|1|2|3|4|5|6");
}

TEST(SharingPrefixes, NeverMovesABranchPastOneThatCouldMatchInstead) {
  for (const char* pattern : {"ab|[ab]c|acd|1|2|3|4|5", "ab|x*|ac|1|2|3|4|5"}) {
    EXPECT_EQ(factored(pattern), pattern);
  }
  EXPECT_EQ(factored("abx|a|aby|1|2|3|4|5"), "a(bx|()|by)|1|2|3|4|5");
}

TEST(SharingPrefixes, BoundsTheHeightOfTheTrie) {
  // The full trie of b|ab|aab|... would fork at each of its 200 letters.
  std::string pattern = "b";
  for (std::size_t length = 1; length <= 200; ++length) {
    pattern.append("|").append(length, 'a').append("b");
  }
  EXPECT_LT(share_prefixes(tree_of(pattern)).height, 100U);
}

}  // namespace
}  // namespace kleene::detail
