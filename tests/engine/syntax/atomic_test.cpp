// The rewriting of atomic groups: the trees that it makes, and what they match.
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>

#include "engine/syntax/tree_of.hpp"
#include "kleene/regex.hpp"

namespace kleene::detail {
namespace {

std::string first_match_of(std::string_view pattern, std::string_view text) {
  const std::optional<Match> match = Regex(pattern).find(text);
  return match ? std::string(match->str()) : "no match";
}

TEST(AnAtomicGroup, NeedsNoGuardWithoutAChoice) {
  EXPECT_EQ(tree_of("(?>a(b)c{3}$)"), tree_of("a(b)c{3}$"));
}

TEST(AnAtomicGroup, GuardsEachBranchAgainstTheEarlierOnesAndTheRest) {
  EXPECT_EQ(tree_of("(?>(a|b)c)"), tree_of("(a|(?!ac)b)c"));
  EXPECT_EQ(tree_of("(?>a|b|c)"), tree_of("a|(?!a)b|(?!a|b)c"));
}

TEST(AnAtomicGroup, NeedsOneGuardForAPossessiveRepeatOfAClass) {
  EXPECT_EQ(tree_of("a*+"), tree_of("a*(?!a)"));
  EXPECT_EQ(tree_of("x{2,9}+"), tree_of("x{9}|x{2,8}(?!x)"));
}

TEST(AnAtomicGroup, GuardsTheExitOfAGreedyStarAndTheBodyOfALazyOne) {
  EXPECT_EQ(tree_of("(?>(?:ab)*)"), tree_of("(?:ab)*(?!ab)"));
  EXPECT_EQ(tree_of("(?>a*?b)"), tree_of("(?:(?!b)a)*?b"));
}

TEST(AnAtomicGroup, GivesNothingBackToWhatFollows) {
  EXPECT_EQ(first_match_of("(?>a|ab)c", "abc"), "no match");
  EXPECT_EQ(first_match_of("(?>ab|a)c", "abc"), "abc");
  EXPECT_EQ(first_match_of("(?:ab){1,2}+ab", "abab"), "no match");
  EXPECT_EQ(first_match_of("(?:ab){1,2}+ab", "ababab"), "ababab");
  EXPECT_EQ(first_match_of("^(?>a{1,3}?)b", "aab"), "no match");
}

TEST(AnAtomicGroup, StillBacktracksInside) {
  EXPECT_EQ(first_match_of("(?>a*ab)", "aaab"), "aaab");
  EXPECT_EQ(first_match_of("(?>(?:a|ab)c)", "abc"), "abc");
  EXPECT_EQ(first_match_of("^(?>a{1,3}?b)", "aab"), "aab");
}

TEST(AnAtomicGroup, RefusesBooleanOperators) {
  for (const char* pattern : {"(?>a&b)", "(?>~(a))"}) {
    const Expected<Regex> regex = Regex::compile(pattern, {.boolean = true});
    ASSERT_FALSE(regex) << pattern;
    EXPECT_EQ(regex.error().message(), "an atomic group cannot hold & or ~");
  }
}

}  // namespace
}  // namespace kleene::detail
