// The corner cases of each syntax, which the generated patterns of the differential tests never
// reach.
#include <gtest/gtest.h>
#include <re2/re2.h>

#include <array>
#include <string>
#include <vector>

#include "engine/support/expression.hpp"
#include "engine/syntax/examples.hpp"
#include "kleene/regex.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

constexpr Options perl;
constexpr Options basic{.syntax = Syntax::basic};
constexpr Options extended{.syntax = Syntax::extended};
constexpr Options course{.syntax = Syntax::course};

TEST(PerlSyntax, ReadsCharacterEscapes) {
  expect_matches(perl, {{R"(\a\e\f\t\v\r\n)", "‹\a\x1B\f\t\v\r\n›"},
                        {R"(\x41\x{20AC}\101\o{101}\cI\ci)", "‹A€AA\t\t›"},
                        {R"(\x411\1011)", "‹A1A1›"},
                        {R"(\Qa.*\E+)", "ab ‹a.**›"},
                        {R"([\b][\Q]-a\E]+)", "‹\b]-a›b"},
                        {R"(\.\ \é)", "‹. é›"}});
}

TEST(PerlSyntax, ReadsClasses) {
  expect_matches(perl, {{R"(\w+)", "‹a_1›é"},
                        {R"(\s+)", "‹ \t\n\f\r›\v"},
                        {R"(\h+)", "‹ \t\u00A0›\n"},
                        {R"(\V+|\N)", "‹a›‹\v›\n"},
                        {R"(\R)", "‹\r\n›‹\n›‹\r›‹\u2028›"},
                        {R"(\R\n)", "\r\n"},
                        {R"(\C\C)", "‹é›"},
                        {R"(\p{Lu}\pL\p{Greek}\PL\p{^Nd}\p{L&})", "‹Ж語λ1xa›"},
                        {R"([]a-][^]a])", "‹]b›‹-b›a]"},
                        {R"([[:upper:][:^ascii:]]+)", "a‹Bé›"},
                        {R"([[:a]b:])", "‹[b:]›"}});
}

TEST(PerlSyntax, GivesClassesTheirUnicodeMeaningOnRequest) {
  expect_matches({.unicode_classes = true}, {{R"(\b\w+\s\d)", "‹été\u2003\u0663›"}});
  expect_matches(perl, {{R"((*UTF8)(*UCP)\w+)", "‹été›"}});
}

TEST(PerlSyntax, KeepsFlagsUntilTheEndOfTheirGroup) {
  expect_matches(perl, {{"(a(?i)b|c)d", "‹aBd› ‹Cd› ABd aBD"},
                        {"(?i)a(?-i:b)(?^)c", "‹Abc› ABc AbC"},
                        {"(?m)^a$", "‹a›\n‹a›"},
                        {"(?U)a+b+?", "‹abb›"},
                        {"(?x) a \\  [ ] b # remark\n +", "‹a  bb›"},
                        {"a(?#remark)+", "‹aa›"}});
  EXPECT_EQ(Regex("(?n)(a)(?<b>b)(?'c'c)").group_count(), 2);
}

TEST(PerlSyntax, TakesABraceThatOpensNoCountAsText) {
  expect_matches(perl, {{"a{,2}", "aa ‹a{,2}›"}, {"{a{1", "‹{a{1›"}});
}

TEST(PerlSyntax, TellsTheEndFromTheLastNewline) {
  expect_matches(perl, {{"a$", "a\n"}, {"a\\z", "a\n"}, {"a\\Z", "a\n‹a›\n"}});
}

TEST(PerlSyntax, ReadsWhatPcreAddsWithinRegularLanguages) {
  expect_matches(perl, {{R"(user=\K\w+)", "user=‹root›"},
                        {R"((?<=a+|bc)d)", "aa‹d› bc‹d› cd"},
                        {"a++a|(?>b|bc)d", "aaa bcd ‹bd›"},
                        {"a{1,300}+b?", "‹aab›"},
                        {"(?(?=a)ab|c)", "‹ab›‹c›a"},
                        {"a(*FAIL)|b", "a‹b›"}});
}

TEST(PerlSyntax, RanksALazyStarInAnEmptyLoopAsRe2Does) {
  EXPECT_EQ(Regex("(?:a|b*?)*").find("abb").value().str(), "ab");
}

TEST(PerlSyntax, EvaluatesNestedLookAroundInAnEmptyText) {
  EXPECT_FALSE(Regex("(?=(?!b))|(^)", {.engine = Engine::nfa}).captures("").value().group(1));
}

TEST(PerlSyntax, PointsAtWhatIsMalformed) {
  expect_refusals(perl, ErrorKind::syntax,
                  {{"a(b", "(", "unmatched ("},
                   {"a)b", ")", "unmatched )"},
                   {"a[b", "[", "unmatched ["},
                   {"a|*", "*", "nothing to repeat"},
                   {"a**", "**", "cannot be repeated"},
                   {"a{3,2}", "{3,2}", "minimum is above"},
                   {"[z-a]", "z-a", "ends before it starts"},
                   {"a\\", "\\", "trailing backslash"},
                   {"\\y", "\\y", "unknown escape"},
                   {"\\x{110000}", "\\x{110000}", "no character"},
                   {"\\xg", "\\x", "malformed character code"},
                   {"\\p{Elvish}", "\\p{Elvish}", "unknown Unicode category"},
                   {"[[:vowel:]]", "[:vowel:]", "unknown character class"},
                   {"(?z)", "(?", "unknown kind of group"},
                   {"(?<a-b>c)", "(?<a-b>", "name must"},
                   {"(?<a>b)(?'a'c)", "(?'a'", "two groups"},
                   {"a\xFF", "\xFF", "not valid UTF-8"}});
}

TEST(PerlSyntax, RefusesByNameWhatItDoesNotDo) {
  expect_refusals(perl, ErrorKind::unsupported,
                  {{"(a)\\1", "\\1", "back-references"},
                   {"(?<n>a)\\k<n>", "\\k", "back-references"},
                   {"(?<n>a)(?P=n)", "(?P=", "back-references"},
                   {"a(?R)", "(?R", "recursion"},
                   {"(a)(?1)", "(?1", "recursion"},
                   {"a(*SKIP)b", "(*SKIP)", "verbs"},
                   {"\\Ga", "\\G", "\\G"},
                   {"(?|a|b)", "(?|", "branch reset"},
                   {"(?C1)", "(?C", "callouts"},
                   {"(a)?(?(1)b)", "(?(", "conditions"},
                   {"(?=a\\K)", "\\K", "look-around"},
                   {"(?>(a*)*)", "(?>(a*)*", "may be empty"}});
}

// Random runs of tokens are seldom well formed, and the ones that are make odd patterns.
TEST(PerlSyntax, AcceptsWhateverRe2DoesWithTheSameMeaning) {
  const std::vector<std::string> tokens{
      "a",     "b",    "A",         "-",          "]",   "[",    "[^",    "(",      ")",
      "(?:",   "(?i)", "(?s:",      "(?P<n>",     "|",   "*",    "+",     "?",      "{",
      "}",     "{2}",  "{1,}",      ",",          "1",   "^",    "$",     ".",      "\\d",
      "\\W",   "\\b",  "\\A",       "\\z",        "\\Q", "\\E",  "\\.",   "\\-",    "\\x61",
      "\\012", "\\n",  "[:alpha:]", "[:^digit:]", ":",   "(?m)", "(?-i)", "\\p{Zs}"};
  const std::array<std::string, 3> texts{"ab-A1]\n[a.b", "aab{2},{1,}:^$", "BA\\b(1) *a+?|"};
  RE2::Options quiet;
  quiet.set_log_errors(false);
  Rng rng(1);
  std::size_t accepted = 0;
  for (int round = 0; round < 20'000; ++round) {
    std::string pattern;
    for (std::size_t left = rng.between(1, 7); left > 0; --left) pattern += rng.pick(tokens);
    const RE2 re2(pattern, quiet);
    if (!re2.ok()) continue;
    ++accepted;
    const Expected<Regex> regex = Regex::compile(pattern);
    EXPECT_TRUE(regex) << regex.error().what();
    if (!regex) continue;
    for (const std::string& text : texts) {
      std::string expected = text;
      RE2::GlobalReplace(&expected, re2, "<\\0>");
      EXPECT_EQ(regex->replace_all(text, "<$0>"), expected) << pattern;
    }
  }
  EXPECT_GT(accepted, 5'000);
}

TEST(BasicSyntax, TakesOperatorsAsTextWhereTheyHaveNoOperand) {
  expect_matches(basic, {{"a+(b|c){1}?", "‹a+(b|c){1}?›"},
                         {R"(*a\|^*b\|\(*c\))", "‹*b›‹*a›‹*c›*b"},
                         {"a^b$c", "‹a^b$c›"},
                         {R"(\(^a\|b$\))", "‹a›ab‹b›"},
                         {R"(a\{,2\}b\+c\?)", "a‹aabbc›"}});
}

TEST(ExtendedSyntax, ReadsWhatPosixLeavesOpenAsGnuGrepDoes) {
  expect_matches(extended, {{"*a", "*‹a›"},
                            {"a{1", "‹a{1›"},
                            {"a{,2}b", "a‹aab›"},
                            {"a{2}{2}", "‹aaaa›aa"},
                            {"a)", "‹a)›"},
                            {"(|a)b", "‹ab›‹b›"},
                            {"\\d", "1‹d›"},
                            {"a\xFF", "‹a\xFF›"}});
}

TEST(ExtendedSyntax, ReadsBracketsAndUnicodeWords) {
  expect_matches(extended, {{"[]\\a-]+", "‹]\\a-›b"},
                            {"[[.-.][=a=]]+", "‹a-›."},
                            {"[[:upper:]][[:lower:]]+", "‹Жук› жук"},
                            {R"(\<\w\>)", "‹é› éa ‹я›"},
                            {R"(\s\S\W)", "‹\u2003é€›"}});
}

// GNU grep 3.8 also finds `bb:` and ` b ` here, though no word ends after either.
TEST(ExtendedSyntax, EndsWordsRightlyAfterCountedRepeats) {
  expect_matches(extended, {{R"([^a ]{1,3}\>|\<(b{1,3}[^a ]{2}c)+A)", "‹bb› a‹bb›:"},
                            {R"(\b(\sb |a{1,3}aé{0,2})\>)", "‹aaé›:ж b "}});
}

TEST(PosixSyntax, PointsAtWhatIsMalformed) {
  expect_refusals(basic, ErrorKind::syntax,
                  {{"a\\(b", "\\(", "unmatched \\("},
                   {"a\\)", "\\)", "unmatched \\)"},
                   {"a\\{1", "\\{1", "must read \\{min,max\\}"}});
  expect_refusals(extended, ErrorKind::syntax,
                  {{"a(", "(", "unmatched ("},
                   {"a[]", "[", "unmatched ["},
                   {"a{2,1}", "{2,1}", "minimum is above"},
                   {"[b-a]", "b-a", "ends before"},
                   {"[:space:]", "[:space:]", "two pairs of brackets"},
                   {"[[:word:]]", "[:word:]", "unknown character class"},
                   {"[[.ab.]]", "[.ab.]", "single character"},
                   {"a\\", "\\", "trailing backslash"}});
  expect_refusals(extended, ErrorKind::unsupported, {{"(a)\\1", "\\1", "back-references"}});
}

TEST(CourseSyntax, AcceptsEverySpellingOfItsOperators) {
  expect_matches(course, {{"a + b | c ∪ d", "‹a›‹b›‹c›‹d›+"},
                          {"a·b⋅c∘d e", "‹abcde›"},
                          {"x a* b∗ c^*", "‹xaabcc› ‹x›"},
                          {"a⁺ b^+ c^2 d^{2} e^(2)", "‹aabbccddee›"},
                          {"a ε ϵ ɛ λ \\e ()", "‹a›"},
                          {"a∅ + aØ + aø + a\\0 + b∅*", "a‹b›"},
                          {"aΣ.", "‹aé€›"},
                          {R"(\+\ \*)", "‹+ *›"}});
}

TEST(CourseSyntax, BindsComplementThenConcatenationThenIntersectionThenUnion) {
  expect_matches(course, {{"c + a. ∩ .b", "‹c›‹ab›ax"},
                          {"<(.. & ~a*b)>", "‹<bb>› <ab> <ba>"},
                          {"<(. & ¬a)>", "‹<b>› <a>"},
                          {"<(.. & a\u0305b)>", "‹<bb>› <ab>"}});
}

TEST(CourseSyntax, PointsAtWhatIsMalformed) {
  expect_refusals(course, ErrorKind::syntax,
                  {{"a+", "", "+ is union"},
                   {"*a", "*", "no operand"},
                   {"a^b", "^", "must be followed"},
                   {"a(b", "(b", "unmatched ("},
                   {"a)", ")", "unmatched )"}});
}

TEST(BooleanOperators, AreTextUnlessAskedFor) {
  expect_matches(perl, {{"a&~(b)", "‹a&~b›"}});
  expect_matches({.boolean = true}, {{R"(c|\w+&~(.*b.*))", "‹c›‹aa›b"}, {"~a\\&", "‹~a&›"}});
  expect_matches({.syntax = Syntax::basic, .boolean = true}, {{R"(..&~\(a.\))", "a‹ba›b"}});
}

TEST(BooleanOperators, SayWhatIsAwkwardWithoutThem) {
  expect_matches({.boolean = true}, {{R"(\b(\w+&~(.*admin.*))\b)", "‹root› sysadmins ‹admi›"},
                                     {R"(/\*~((?s).*\*/.*)\*/)", "‹/* a\n* */› b */"},
                                     {R"(^(.{8,}&.*\d.*&.*[A-Z].*)$)", "‹passWord1›"},
                                     {R"(^(.{8,}&.*\d.*&.*[A-Z].*)$)", "password1"}});
}

TEST(BooleanOperators, RefuseAnchorsInTheirOperands) {
  expect_refusals({.boolean = true}, ErrorKind::unsupported,
                  {{"^a&a", "", "cannot stand inside"}, {"~(a(?=b))", "", "cannot stand inside"}});
}

TEST(IgnoringCase, FollowsRe2InPerlSyntaxAndGnuGrepElsewhere) {
  expect_matches({.ignore_case = true}, {{"k|i|σ", "‹\u212A›ı‹Σ›‹ς›"}, {"[^k]|\\W", "K\u212A"}});
  expect_matches({.syntax = Syntax::fixed, .ignore_case = true},
                 {{"k", "\u212A‹K›"}, {"i", "‹ı›"}});
  expect_matches({.encoding = Encoding::bytes, .ignore_case = true}, {{"a\xE9", "‹A\xE9›A\xC9"}});
}

TEST(Classes, MatchTheirRangeAcrossTheBoundariesOfUtf8Sequences) {
  std::vector<char32_t> edges;
  for (const char32_t block :
       {0x40U, 0x80U, 0x800U, 0x1000U, 0xD7C0U, 0xE040U, 0x10000U, 0x40000U, 0x10FFC0U}) {
    edges.insert(edges.end(), {block - 1, block, block + 1, block + 63});
  }
  const auto spelled = [](char32_t letter) { return encoded(letter, Encoding::utf8); };
  for (const char32_t first : edges) {
    for (const char32_t last : edges) {
      if (last < first) continue;
      const Regex regex("[" + spelled(first) + "-" + spelled(last) + "]");
      for (const char32_t letter : edges) {
        ASSERT_EQ(regex.full_match(spelled(letter)), first <= letter && letter <= last);
      }
    }
  }
}

TEST(Classes, HaveTheSameUnicodeMembersAsInRe2) {
  // Versions of Unicode differ in other blocks, but not in these.
  std::string text;
  for (char32_t letter = 1; letter < 0x530; ++letter) text += encoded(letter, Encoding::utf8);
  for (const char* pattern : {"\\pL",
                              "\\p{Lu}",
                              "\\p{Ll}",
                              "\\pM",
                              "\\pN",
                              "\\pP",
                              "\\pS",
                              "\\pZ",
                              "\\p{Cc}",
                              "\\p{Latin}",
                              "\\p{Greek}",
                              "\\p{Cyrillic}",
                              "\\p{Common}",
                              "(?i)\\p{Lu}",
                              "(?i)[α-ω]",
                              "(?i)\\P{Ll}",
                              "[[:punct:][:cntrl:]]",
                              "[[:graph:]]",
                              "[[:print:]]",
                              "[[:space:]]",
                              "[[:blank:][:xdigit:]]"}) {
    std::string expected = text;
    ASSERT_GT(RE2::GlobalReplace(&expected, pattern, ""), 0) << pattern;
    EXPECT_EQ(Regex(pattern).replace_all(text, ""), expected) << pattern;
  }
}

TEST(AnError, ShowsACaretUnderTheCharactersAtFault) {
  EXPECT_STREQ(Regex::compile("é€[я-а]").error().what(),
               "the range ends before it starts\n  é€[я-а]\n     ^~~");
}

TEST(AnError, QuotesOnlyTheNeighbourhoodInALongPatternAndOnOneLine) {
  const std::string side = "\n" + std::string(34, 'a');
  EXPECT_EQ(Regex::compile(std::string(50, 'x') + side + ")" + side + "yyy").error().what(),
            "unmatched )\n  ...x " + side.substr(1) + ") " + side.substr(1) + "...\n  " +
                std::string(39, ' ') + "^");
}

}  // namespace
}  // namespace kleene::test
