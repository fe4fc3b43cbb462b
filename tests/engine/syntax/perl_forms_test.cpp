// The forms of PCRE2's manual: each has PCRE2's meaning, or is refused by name.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/syntax/examples.hpp"
#include "kleene/regex.hpp"

namespace kleene::test {
namespace {

constexpr Options as_bytes{.encoding = Encoding::bytes};

TEST(PerlProperties, HaveLongNamesAndValues) {
  expect_matches({}, {{R"(\p{Letter}\p{gc=Nd}\p{sc=Greek}\p{White_Space}\p{Emoji_Presentation})",
                       "x ‹é1α 🚀› y"},
                      {R"(\p{lowercase letter}+)", "A‹bç›"},
                      {R"(\p{XID_Start}\p{XID_Continue}*)", "1‹ä_1› -"},
                      {R"(\P{Alphabetic}\p{ ^ Upper }\P{^Math}\pl)", "‹1a+b› 1A+b"},
                      {R"([^\p{ASCII}\p{scx:Kana}]+)", "aカー‹ひé›"},
                      {R"(\p{Xwd}+)", "‹e\u0301‿²›-"},
                      {R"(\p{Bidi_Class=AL})", "aא‹ب›"}});
}

TEST(PerlProperties, IgnoreCaseOnlyIfRe2HasThem) {
  expect_matches({.ignore_case = true}, {{R"(\p{Uppercase_Letter})", "‹a›‹A›"},
                                         {R"(\p{sc=Greek})", "‹\u00B5›"},
                                         {R"(\p{Uppercase})", "a‹A›"},
                                         {R"(\p{ASCII})", "‹k›\u212A"}});
}

TEST(PerlEscapes, NameACharacterByItsCodePoint) {
  expect_matches({}, {{R"(caf\N{U+00E9})", "‹café› cafe"},
                      {R"((?i)[\N{U+3B1}-\N{U+3B3}]+)", "‹αΒγ›δ"},
                      {R"(\N{ U+41 }\x{ 42 }\o{ 103 })", "‹ABC›"},
                      {R"(\N{2}\N{1,})", "‹abcd›\nef"},
                      {R"([\8\9\1]+)", "7‹89\1›"}});
  expect_refusals({}, ErrorKind::syntax,
                  {{R"(\N{U+})", R"(\N{U+)", "malformed"},
                   {R"(\N{U+D800})", R"(\N{U+D800})", "no character"},
                   {R"([\N])", R"(\N)", "in brackets"},
                   {R"(\u20AC)", R"(\u)", R"(\x{20AC})"}});
  expect_refusals(as_bytes, ErrorKind::unsupported, {{R"(\N{U+E9})", R"(\N{U+E9})", "UTF-8"}});
}

TEST(PerlBrackets, LetQuotingStartAndEndAnywhere) {
  expect_matches({}, {{R"([\Qa\E-z]+)", "-‹amz›"},
                      {R"([a-\Qz\E]+)", "-‹amz›"},
                      {R"([\Qxa\E-\Qc]\E]+)", "-‹xabc]›d"},
                      {R"([a\E-\E\Q\Ez]+)", "-‹amz›"},
                      {R"([a\Q-\Ez]+)", "m‹a-z›"},
                      {R"([a-\Q\E]+)", "b‹a-›"},
                      {R"([\E\Q\E^a]+)", "a‹^b›"},
                      {R"([\Q^\Ea]+)", "‹a^›b"},
                      {R"([\Q\E]a]+)", "‹a]›"},
                      {R"([\Q\d[:word:]\E]+)", "1‹\\d[:w›"}});
  expect_refusals({}, ErrorKind::syntax,
                  {{R"([\Qa])", "[", "unmatched ["},
                   {"[a-", "[", "unmatched ["},
                   {R"([a-\d])", R"(a-\d)", "cannot end in a character class"}});
}

TEST(PerlBrackets, IgnoreBlanksUnderTheFlagXx) {
  expect_matches({}, {{"(?xx)<[a b]>", "< > ‹<b>›"},
                      {"(?xx)[ ^ a\t- c ]+", "b‹- \t›"},
                      {"(?xx)[ ] \\  \n]+", "a‹] \n›"},
                      {R"((?xx)[\Q \E])", "‹ ›"},
                      {"(?xx)(?x)[a ]", "‹ ›"},
                      {"(?xx)(?-x)[a ] ", "‹  ›"},
                      {"(?xx)(?^)[a ]", "‹ ›"},
                      {"(?xx)(?i)[a ]", " ‹A›"},
                      {"(?xx:[a ])[a ]", "  ‹a ›"}});
}

TEST(PerlFlags, SkipAllPatternWhiteSpace) {
  expect_matches({}, {{"(?x)a\xC2\x85\u200E\u200F\u2028\u2029\vb", "‹ab›"},
                      {"(?x)a\u00A0b", "ab ‹a\u00A0b›"},
                      {"(?x)a#b\u2028c\nd", "‹ad›"}});
  expect_matches(as_bytes, {{"(?x)a\x85z", "‹az›"}});
}

TEST(PerlFlags, LetCommentsStandBeforeTheSuffixOfARepeat) {
  expect_matches({}, {{"(?x)a+ ?", "‹a›‹a›"},
                      {"(?x)a+ #possessive\n + a", "aaa"},
                      {"a+(?#lazy)?", "‹a›‹a›"},
                      {R"(a+\E?)", "‹a›‹a›"}});
}

TEST(PerlFlags, KeepRepeatsLazyAfterACaret) { expect_matches({}, {{"(?U)(?^)a+", "‹a›‹a›"}}); }

TEST(UnicodeWords, HoldTheirMarksOnlyInPerlSyntax) {
  expect_matches({}, {{R"((*UCP)\w+)", "‹हिन्दी› ‹e\u0301‿a\u200Db›²"},
                      {R"((*UCP)\b.+?\b)", "‹हिन्दी›"},
                      {R"((*UCP)e\B)", "‹e›\u0301 e"},
                      {R"((*UCP)[[:word:]]\W)", "e‹\u0301 ›"}});
  expect_matches({.syntax = Syntax::extended}, {{R"(\w+)", "‹हिन›्‹दी›"}, {R"(e\b)", "‹e›\u0301"}});
}

TEST(UnicodeWords, DecideWhatAWholeWordIs) {
  expect_matches({.unicode_classes = true, .extent = Extent::word},
                 {{"cafe", "cafe\u0301 ‹cafe›"}});
  expect_matches({.extent = Extent::word}, {{"(*UCP)caf", "café ‹caf›"}, {"caf", "‹caf›é"}});
  expect_matches({.syntax = Syntax::fixed, .extent = Extent::word}, {{"cafe", "‹cafe›\u0301"}});
}

TEST(PerlSettings, GivePosixClassesTheMeaningThatPcre2Does) {
  expect_matches({}, {{"(*UCP)^[[:digit:]][[:space:]]$", "‹\u0663\u00A0›"},
                      {"(*UCP)[[:alpha:]]", "\u0663Ⅷ‹é›"},
                      {"(*UCP)[[:punct:]]+", "€‹$¿›"},
                      {"(*UCP)[[:xdigit:]]+", "\u0663‹aＦ９›"},
                      {"(*UCP)(?i)[[:upper:]]+", "‹Ééĸ›語"},
                      {"(*UCP)(?i)[[:^ascii:]]", "k‹\u212A›"},
                      {R"((*UCP)\s+)", "‹\v\xC2\x85\u180E›"}});
}

TEST(PerlSettings, ReadBytesAsLatin1UnderUcp) {
  expect_matches(as_bytes, {{R"((*UCP)\b\w+\b)", "‹\xE9t\xE9›\xD7"},
                            {R"((*UCP)t\B)", "‹t›\xE9 t\xD7"},
                            {"(*UCP)(?i)\xE9[\xE0-\xE2]", "‹\xC9\xC1›"}});
  expect_refusals({.encoding = Encoding::bytes, .back_references = true}, ErrorKind::unsupported,
                  {{R"((*UCP)(?i)(a)\1)", R"((*UCP)(?i)(a)\1)", "ignores case"}});
}

TEST(PerlSettings, SwitchFromBytesToUtf8) {
  expect_matches(as_bytes, {{R"((*UTF8)a\d+)", "é‹a1›"},
                            {"(*UTF)^.$", "‹é›"},
                            {"(*UTF)(?i)é+", "‹éÉ›"},
                            {R"((*UCP)(*UTF)\b\p{Han}\b)", "é語 ‹語›"}});
  EXPECT_EQ(Regex("(*UTF)", as_bytes).replace_all("é", "-"), "-é-");
  EXPECT_TRUE(Regex::any_of({"(*UTF)a", "(*UTF8)^.$"}, as_bytes).is_match("é"));
}

TEST(PerlSettings, TakeUtfAmongPatternsOfBytesOnlyWhereItMakesNoDifference) {
  const Options options{.encoding = Encoding::bytes, .back_references = true};
  EXPECT_EQ(Regex::any_of({"(*UTF)a+", R"(\xE9)"}, options).replace_all("aa\xE9", "-"), "--");
  for (const char* pattern : {"(*UTF)^.$", R"((*UTF)(*UCP)a\b)", R"((*UTF)(.)\1)"}) {
    const auto compile = [&] { return Regex::any_of({pattern, "b"}, options); };
    EXPECT_THAT(compile, ::testing::ThrowsMessage<Error>(::testing::HasSubstr("(*UTF) is not")));
  }
}

TEST(PerlSettings, ChooseWhatALineBreakIs) {
  expect_matches({}, {{R"((*BSR_ANYCRLF)\R)", "‹\r\n›‹\r›\v\u2028‹\n›"},
                      {R"((*BSR_ANYCRLF)(*BSR_UNICODE)\R)", "‹\v›"},
                      {R"((*LF)(*NO_JIT)(*NO_START_OPT)(*UCP)\w)", "‹é›"}});
}

TEST(PerlGroups, HaveNamesInWordsToo) {
  expect_matches({}, {{"(*plb:a)b(*pla:c)", "a‹b›c abd"},
                      {"(*negative_lookbehind:a)b(*negative_lookahead:c)", "ab bc ‹b›"},
                      {"(*positive_lookbehind:a)(*nlb:ba)c(*nla:d)", "bac acd a‹c›"},
                      {"(*atomic:a|ab)c", "abc ‹ac›"},
                      {"(?(*positive_lookahead:a)ab|c)", "‹ab›‹c›a"},
                      {"(?(?#remark)(?=a)ab|c)", "‹ab›‹c›a"}});
}

TEST(PerlAnchors, TellTheStartOfAWordFromItsEnd) {
  expect_matches(
      {},
      {{"[[:<:]]a|b[[:>:]]", "‹a›ba‹b›"}, {"(*UCP)[[:<:]]t", "été ‹t›"}, {"a[[:<:]]?", "a‹a›"}});
}

TEST(PerlForms, AreRefusedByName) {
  expect_refusals({}, ErrorKind::unsupported,
                  {{R"(\N{EURO SIGN})", R"(\N{EURO SIGN})", "names of characters"},
                   {"(*UCP)(*CRLF)a", "(*CRLF)", "newlines"},
                   {"(*NOTEMPTY_ATSTART)a", "(*NOTEMPTY_ATSTART)", "empty matches"},
                   {"(*LIMIT_MATCH=9)a", "(*LIMIT_", "limits"},
                   {"(*TURKISH_CASING)i", "(*TURKISH_CASING)", "ignoring case"},
                   {"a(*UCP)", "(*UCP)", "after the start"},
                   {"(?iJ)", "J", "duplicate group names"},
                   {"(?aD)", "a", "ASCII"},
                   {"(?r:k)", "r", "ASCII"},
                   {"(*sr:a)", "(*sr:", "script runs"},
                   {"(*napla:a)", "(*napla:", "non-atomic"},
                   {"(?<*a)", "(?<*", "non-atomic"},
                   {"(a)(*scs:(1)a)", "(*scs:", "substring"},
                   {"(?[[a]-[b]])", "(?[", "extended character classes"},
                   {"(*:mark)", "(*:mark)", "verbs"},
                   {"(?(DEFINE)a)", "(?(DEFINE)", "subroutine"},
                   {"(?(?C1)(?=a)a)", "(?(?C", "callouts"},
                   {"(a)(?-1)", "(?-1", "recursion"},
                   {"(?(VERSION>=10)a)", "(?(VERSION", "version"}});
}

}  // namespace
}  // namespace kleene::test
