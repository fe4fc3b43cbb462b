// What the groups inside look-arounds capture.
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "kleene/regex.hpp"

namespace kleene::test {
namespace {

// The groups of the first match, from 1, with `-` for one that has captured nothing.
std::string groups_of(std::string_view pattern, std::string_view text) {
  const Captures captures = Regex(pattern).captures(text).value();
  std::string groups;
  for (std::size_t number = 1; number < captures.size(); ++number)
    groups += (captures.group(number) ? std::string(captures[number]) : "-") + ";";
  return groups;
}

TEST(GroupsInLookAround, ReachBeyondTheMatch) {
  EXPECT_EQ(Regex(R"((?=(\w+))\w)").replace_all("ab cd", "<$1>"), "<ab><b> <cd><d>");
  EXPECT_EQ(groups_of(R"((?<=(\d\d)-)(x))", "123-x"), "23;x;");
  EXPECT_EQ(groups_of("(?<=(.))b", "éb"), "é;");
}

TEST(GroupsInLookAround, FollowTheOperandsPreferenceInAnyMatchOrder) {
  EXPECT_EQ(groups_of("(?=(a|ab))", "ab"), "a;");
  EXPECT_EQ(groups_of("(?=(a+?))", "aa"), "a;");
  EXPECT_EQ(Regex("(?=(a|ab)).", {.order = MatchOrder::longest}).replace("ab", "$1$1"), "aab");
}

TEST(GroupsInLookAround, ComeFromTheFirstBranchOfALookBehindThatMatches) {
  EXPECT_EQ(groups_of("(?<=(b)|(ab))c", "abc"), "b;-;");
  EXPECT_EQ(groups_of("(?<=(x)|(ab)|(b))c", "abc"), "-;ab;-;");
}

TEST(GroupsInLookAround, ComeFromTheLongestMatchOfALookBehindThatVaries) {
  EXPECT_EQ(groups_of("(?<=(a{1,3}))b", "aaaab"), "aaa;");
}

TEST(GroupsInLookAround, StayUnsetUnderANegationOrOffThePath) {
  EXPECT_EQ(groups_of("(?!(b))a", "a"), "-;");
  EXPECT_EQ(groups_of("(?!(?!(a)))a", "a"), "-;");
  EXPECT_EQ(groups_of("(?=(a))ax|a(b)", "ab"), "-;b;");
}

TEST(GroupsInLookAround, KeepWhatTheyCapturedLastInALoop) {
  EXPECT_EQ(groups_of("(?:(?=(a.)|(b.)).)+", "aabbc"), "ab;bc;");
}

TEST(GroupsInLookAround, MayBeNested) {
  EXPECT_EQ(groups_of("(?=a(b)(?=(c)(?<=(.)c)))", "abc"), "b;c;b;");
}

TEST(GroupsInLookAround, EndWithTheLine) {
  const Regex regex("a(?=([^x]*))", {.line_ending = LineEnding::crlf, .within_lines = true});
  EXPECT_EQ(regex.replace_all("ab\r\nac\n", "$1"), "bb\r\ncc\n");
}

}  // namespace
}  // namespace kleene::test
