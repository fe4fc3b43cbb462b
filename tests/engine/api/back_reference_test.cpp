// Back-references through the public interface: their syntax, their meaning, and their limits.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "api/access.hpp"
#include "kleene/regex.hpp"
#include "kleene/regex_set.hpp"
#include "kleene/stream_matcher.hpp"

namespace kleene::test {
namespace {

Options referring(Options options = {}) {
  options.back_references = true;
  return options;
}

// The text with each match in angle brackets.
std::string bracketed(std::string_view pattern, std::string_view text,
                      const Options& options = {}) {
  return Regex(pattern, referring(options)).replace_all(text, "<$0>");
}

std::string refusal_of(std::string_view pattern, const Options& options = {}) {
  const Expected<Regex> regex = Regex::compile(pattern, referring(options));
  return regex ? "accepted" : std::string(regex.error().message());
}

TEST(BackReferences, NeedTheirOption) {
  EXPECT_EQ(Regex::compile(R"((a)\1)").error().kind(), ErrorKind::unsupported);
  EXPECT_TRUE(Regex(R"((a)\1)", referring()).has_back_references());
  EXPECT_FALSE(Regex("(a)a", referring()).has_back_references());
}

TEST(BackReferences, HaveAllOfPerlsSpellings) {
  for (const std::string reference : {R"(\2)", R"(\g2)", R"(\g{2})", R"(\g-1)", R"(\g{-1})",
                                      R"(\g{n})", R"(\k<n>)", R"(\k'n')", R"(\k{n})", "(?P=n)"}) {
    EXPECT_EQ(bracketed("(x)(?<n>[ab])" + reference + "+", "xab xbbb"), "xab <xbbb>") << reference;
  }
}

TEST(BackReferences, WorkInPosixSyntax) {
  EXPECT_EQ(bracketed(R"(\b\([a-z][a-z]*\) \1\b)", "the then so so so", {.syntax = Syntax::basic}),
            "the then <so so> so");
  EXPECT_EQ(bracketed(R"((a|ab)\1?)", "abab", {.syntax = Syntax::extended}), "<abab>");
  EXPECT_EQ(bracketed(R"((a)\10)", "aa0", {.syntax = Syntax::extended}), "<aa0>");
}

TEST(BackReferences, MustNameAGroup) {
  for (const char* pattern :
       {R"((a)\2)", R"((a)\g{-2})", R"((a)\g0)", R"((a)\k<n>)", R"((a)\g{+1})"})
    EXPECT_THAT(refusal_of(pattern), ::testing::HasSubstr("names no group")) << pattern;
  for (const char* pattern : {R"((a)\2)", R"((a\1))", R"(\1(a))", R"((a)|b\1)"})
    EXPECT_THAT(refusal_of(pattern, {.syntax = Syntax::extended}),
                ::testing::HasSubstr("names no group"))
        << pattern;
  EXPECT_THAT(refusal_of(R"((a)\g<1>)"), ::testing::HasSubstr("subroutine"));
  EXPECT_THAT(refusal_of(R"((a)\k)"), ::testing::HasSubstr("must be followed"));
  EXPECT_THAT(refusal_of(R"((a)\k<n)"), ::testing::HasSubstr("needs a name"));
}

TEST(BackReferences, FailIfTheirGroupHasCapturedNothing) {
  EXPECT_EQ(bracketed(R"((?:(a)|b)\1)", "b aa"), "b <aa>");
  EXPECT_EQ(bracketed(R"((a?)b\1)", "b"), "<b>");
}

TEST(BackReferences, SeeTheRoundBeforeFromInsideOrBeforeTheirGroup) {
  EXPECT_EQ(bracketed(R"(^(a|b\1)+$)", "ababba"), "<ababba>");
  EXPECT_EQ(bracketed(R"((?:\k<n>x|(?<n>a))+)", "aax"), "<aax>");
  EXPECT_EQ(bracketed(R"((?:\g{+1}x|(a))+)", "aax"), "<aax>");
}

TEST(BackReferences, IgnoreCaseByTheFlagWhereTheyStand) {
  EXPECT_EQ(bracketed(R"((a)(?i)\1)", "aA Aa"), "<aA> Aa");
  EXPECT_EQ(bracketed(R"(((?i)a)\1)", "aA AA"), "aA <AA>");
  EXPECT_EQ(bracketed(R"((\w+)=\1)", "ÄB=äb", {.syntax = Syntax::extended, .ignore_case = true}),
            "<ÄB=äb>");
  EXPECT_EQ(bracketed(R"((?i)(k)\1)", "k\u212A"), "<k\u212A>");
}

TEST(BackReferences, WorkInLookAroundAndAtomicGroups) {
  EXPECT_EQ(bracketed(R"((\w)(?!\1)\w)", "aa ab"), "aa <ab>");
  EXPECT_EQ(bracketed(R"((a++)b\1a)", "aba abaa"), "aba <abaa>");
  EXPECT_EQ(bracketed(R"((?=(a+))\1a)", "aaa"), "aaa");
  EXPECT_EQ(bracketed(R"((\w)\w(?<=\1\1))", "ab cc"), "ab <cc>");
  EXPECT_EQ(bracketed(R"((a)(?>\1|\1b)c)", "aabc aac"), "aabc <aac>");
  EXPECT_EQ(bracketed(R"((a)\K\1)", "aa"), "a<a>");
}

TEST(BackReferences, MatchInvalidBytesThatThePatternNames) {
  EXPECT_EQ(bracketed("(\xFF)\\1", "\xFF\xFF", {.syntax = Syntax::extended, .ignore_case = true}),
            "<\xFF\xFF>");
  EXPECT_EQ(bracketed(R"((.)\1)", "\xFF\xFF"), "\xFF\xFF");
}

TEST(BackReferences, MayStandBesideButNotInsideBooleanOperators) {
  EXPECT_EQ(bracketed(R"(([a-z]+&~(no))=\1)", "no=no on=on", {.boolean = true}), "no=no <on=on>");
  EXPECT_THAT(refusal_of(R"((a)~(\1))", {.boolean = true}), ::testing::HasSubstr("inside & or ~"));
  EXPECT_THAT(refusal_of(R"(((a)&.)\2)", {.boolean = true}), ::testing::HasSubstr("inside & or ~"));
}

TEST(BackReferences, CountWithinTheirPatternWhileGroupsAreNumberedOn) {
  const Regex regex = Regex::any_of({R"((a)(b)\2)", "(y)", R"((x)\1)"}, referring());
  EXPECT_EQ(regex.group_count(), 4U);
  EXPECT_EQ(regex.replace_all("abb xx xa y", "<$1|$2|$3|$4>"), "<a|b||> <|||x> xa <||y|>");
}

TEST(BackReferences, KeepTheirPlaceInAListsOrderOfPreference) {
  EXPECT_EQ(Regex::any_of({"a", R"((a)\1)", "aaa"}, referring()).find("aaa")->size(), 1U);
  EXPECT_EQ(Regex::any_of({"b", R"((a)\1)", "aaa"}, referring()).find("aaa")->size(), 2U);
}

TEST(BackReferences, AreRefusedByNameInSetsAndStreams) {
  const auto names_them = ::testing::ThrowsMessage<Error>(::testing::HasSubstr("back-references"));
  EXPECT_THAT([] { return RegexSet({"a", R"((a)\1)"}, referring()); }, names_them);
  EXPECT_THAT([] { return StreamMatcher(Regex(R"((a)\1)", referring())); }, names_them);
}

constexpr std::string_view hopeless = R"(^(.*)(.*)(.*)(.*)\4\3\2\1x$)";

Options with_steps(std::size_t steps) {
  return referring({.within_lines = true, .max_backtrack_steps = steps});
}

TEST(StepLimit, IsAnErrorThatNamesThePatternAndTheLine) {
  const std::string line = "abcdefghijklmnopqrstuvwyzx";
  const std::string text = "aax\n" + line + "\n";
  const Regex regex(hopeless, with_steps(1000));
  Results<Line> lines = regex.lines(text);
  auto at = lines.begin();
  EXPECT_EQ(at->str(), "aax");
  try {
    ++at;
    ADD_FAILURE() << "no error";
  } catch (const StepLimitError& error) {
    EXPECT_THAT(std::string(error.message()), ::testing::HasSubstr(hopeless));
    EXPECT_EQ(error.line().data(), text.data() + 4);
    EXPECT_EQ(error.line(), line);
  }
  EXPECT_FALSE(Regex(hopeless, with_steps(10'000'000)).is_match(line));
}

TEST(StepLimit, LeavesTheRegexUsable) {
  const Regex regex(hopeless, with_steps(1000));
  EXPECT_THROW(static_cast<void>(regex.is_match("abcdefghijklmnopqrstuvwyzx")), StepLimitError);
  EXPECT_TRUE(regex.is_match("abbax"));
  EXPECT_FALSE(regex.is_match("abx"));
}

TEST(StepLimit, IsNotSpentOnLinesThatAutomataDecide) {
  EXPECT_FALSE(Regex(hopeless, with_steps(1)).is_match("no such ending"));
  EXPECT_TRUE(Regex::any_of({hopeless, "q"}, with_steps(1)).is_match("abcdefghijklmnopqrstuvwyzx"));
}

TEST(StepLimit, HoldsForEachLineAndGrowsWithALongOne) {
  std::string lines;
  for (int i = 0; i < 1000; ++i) lines += "ab\n";
  EXPECT_FALSE(Regex(R"((.)\1)", with_steps(100)).is_match(lines));
  const std::string line = "a" + std::string(3 << 20, 'b') + "a";
  EXPECT_TRUE(Regex(R"(^(a)b*\1)", with_steps(1 << 19)).is_match(line));
}

TEST(StepLimit, IsFarForExponentialPatternsThanksToTheMemo) {
  const std::string text = std::string(100, 'a') + "bc";
  for (const char* pattern :
       {R"(^(a|aa)*(.)\2$)", R"(^(a+)+([bc])\2)", R"(^(a*)*b(?!\1)c)", R"(^(?=(?:a|a)*([bc])\1))"})
    EXPECT_NO_THROW(static_cast<void>(Regex(pattern, with_steps(3'000'000)).is_match(text)))
        << pattern;
  const std::string_view pattern = R"(^(a|aa)*(.)\2$)";
  const Regex without_memo = detail::PrivateAccess::regex({&pattern, 1}, with_steps(3'000'000),
                                                          {.unmemoized_steps_per_byte = 1'000'000});
  EXPECT_THROW(static_cast<void>(without_memo.is_match(text)), StepLimitError);
}

}  // namespace
}  // namespace kleene::test
