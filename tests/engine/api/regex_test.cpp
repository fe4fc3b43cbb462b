// The public classes, each behaviour on an example whose answer is written out.
#include "kleene/regex.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory_resource>
#include <ranges>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "api/access.hpp"
#include "kleene/regex_set.hpp"
#include "kleene/stream_matcher.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::ThrowsMessage;
using namespace std::string_view_literals;

template <class Item>
std::vector<std::string_view> texts_of(Results<Item> results) {
  std::vector<std::string_view> texts;
  for (const Item& item : results) texts.push_back(item.str());
  return texts;
}

// What would dangle must not compile. Each concept has a use that must, to show that it can hold.
template <class Text>
concept Searchable =
    requires(const Regex& regex, Text&& text) { regex.find(std::forward<Text>(text)); } ||
    requires(const Regex& regex, Text&& text) { regex.captures(std::forward<Text>(text)); } ||
    requires(const Regex& regex, Text&& text) { regex.find_all(std::forward<Text>(text)); } ||
    requires(const Regex& regex, Text&& text) { regex.captures_all(std::forward<Text>(text)); } ||
    requires(const Regex& regex, Text&& text) { regex.lines(std::forward<Text>(text)); } ||
    requires(const Regex& regex, Text&& text) { regex.split(std::forward<Text>(text)); };

struct OwnText {
  std::string bytes;
  operator std::string_view() const { return bytes; }  // NOLINT(google-explicit-constructor)
};

static_assert(Searchable<std::string&> && Searchable<const std::string&> && Searchable<OwnText&>);
static_assert(Searchable<std::string_view> && Searchable<const char*>);
static_assert(!Searchable<std::string> && !Searchable<const std::string>);
static_assert(!Searchable<std::pmr::string> && !Searchable<OwnText>);

template <class Owner>
concept StartsRanges = requires { std::declval<Owner>().find_all(""); } || requires {
  std::declval<Owner>().captures_all("");
} || requires { std::declval<Owner>().lines(""); };
static_assert(StartsRanges<const Regex&> && !StartsRanges<Regex> && !StartsRanges<const Regex>);

template <class Maybe>
concept LendsItsRegex = requires { std::declval<Maybe>()->find_all(""); } || requires {
  (*std::declval<Maybe>()).find_all("");
} || requires { std::declval<Maybe>().value().find_all(""); };
static_assert(LendsItsRegex<Expected<Regex>&> && !LendsItsRegex<Expected<Regex>>);

static_assert(std::ranges::input_range<Results<Match>>);

TEST(Regex, CompileReturnsTheValueOrTheError) {
  const Expected<Regex> good = Regex::compile("a+");
  ASSERT_TRUE(good);
  EXPECT_TRUE(good->full_match("aa"));
  const Expected<Regex> bad = Regex::compile("a(");
  ASSERT_FALSE(bad);
  EXPECT_EQ(bad.error().message(), "unmatched (");
  EXPECT_THROW(static_cast<void>(bad.value()), Error);
}

TEST(Regex, FindSeesTheTextBeforeItsOffset) {
  EXPECT_EQ(Regex("\\bb").find("ab b", 1)->begin(), 3);
  EXPECT_FALSE(Regex("^b").find("ab", 1));
  EXPECT_EQ(Regex("(?<=a)b").find("ab", 1)->begin(), 1);
}

TEST(Regex, FindsNothingBeyondTheEnd) {
  EXPECT_TRUE(Regex("").find("ab", 2));
  EXPECT_FALSE(Regex("").find("ab", 3));
  EXPECT_FALSE(Regex("").captures("ab", std::string_view::npos));
}

// These are Perl's answers. RE2 gives the first four as `hhh`.
TEST(Regex, KeepsThePreferenceOfAnEmptyLoopInsideAnother) {
  for (const Engine engine : {Engine::automatic, Engine::nfa, Engine::lazy, Engine::dfa}) {
    const auto first = [&](std::string_view pattern) {
      return Regex(pattern, {.engine = engine}).find("hhh"sv).value().span();
    };
    for (const char* pattern : {"(?:(?:h?\?)*)+?", "(?:(?:h?\?){0,})+", "(?:(?:|h)*)+?",
                                "(?:(?:(?:|h)*){0,2})*", "(?:(?:[^A-a]?\?)*)*"}) {
      EXPECT_EQ(first(pattern), (Span{0, 0})) << pattern;
      EXPECT_EQ(first(pattern + std::string("$")), (Span{0, 3})) << pattern;
    }
    for (const char* pattern : {"(?:(?:h?)*)+?", "(?:(?:h|)*)*", "(?:(?:h*)+){2,}"})
      EXPECT_EQ(first(pattern), (Span{0, 3})) << pattern;
  }
}

TEST(Regex, SkipsAnEmptyMatchAtTheEndOfAnotherOrInsideACharacter) {
  EXPECT_EQ(Regex("a*").replace_all("baac", "<$0>"), "<>b<aa>c<>");
  EXPECT_EQ(Regex("").replace_all("é€", "|"), "|é|€|");
  EXPECT_EQ(Regex("", {.encoding = Encoding::bytes}).replace_all("é", "|"), "|\xC3|\xA9|");
}

TEST(Regex, MatchesNoInvalidByteWithAClass) {
  const Regex any("(?s).");
  // A stray byte, a cut sequence, two that are too long, a surrogate and one beyond Unicode.
  for (const char* text :
       {"\x80", "\xE2\x82", "\xC0\xAF", "\xE0\x80\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_FALSE(any.is_match(text));
  }
  EXPECT_THAT(texts_of(any.find_all("\xFF\0\xC3é"sv)), ElementsAre("\0"sv, "é"));
}

TEST(Regex, SearchesMayBeNestedAndLeftUnfinished) {
  const Regex digit("\\d");
  std::string pairs;
  for (const Match outer : digit.find_all("1 2")) {
    for (const Match inner : digit.find_all("3 4 5") | std::views::take(2)) {
      pairs += std::string(outer.str()) + std::string(inner.str()) + " ";
    }
  }
  EXPECT_EQ(pairs, "13 14 23 24 ");
}

TEST(Regex, SeesATextThatChangedInPlace) {
  const Regex regex("a(?=.*b)");
  std::string text = std::string(50, 'a') + "b";
  EXPECT_EQ(std::ranges::distance(regex.find_all(text)), 50);
  text.back() = 'c';
  EXPECT_FALSE(regex.find(text));
}

TEST(Regex, SplitsBetweenMatches) {
  EXPECT_THAT(Regex(", *").split(",a, b,,"), ElementsAre("", "a", "b", "", ""));
  EXPECT_THAT(Regex("").split("aé"), ElementsAre("a", "é"));
  EXPECT_THAT(Regex(",").split(""), ElementsAre(""));
}

TEST(Regex, TellsWhetherItSeesOnlyAscii) {
  EXPECT_TRUE(Regex("\\bk[a-z]+\\d").sees_only_ascii());
  for (const char* pattern : {"é", "a.", "[^a]", "(?i)k", "(?=é)", "(*UCP)a\\b"}) {
    EXPECT_FALSE(Regex(pattern).sees_only_ascii()) << pattern;
  }
}

TEST(Regex, AnyOfNoPatternsMatchesNothing) {
  for (const Engine engine : {Engine::automatic, Engine::nfa, Engine::lazy, Engine::dfa}) {
    const Regex nothing = Regex::any_of(std::vector<std::string>(), {.engine = engine});
    EXPECT_FALSE(nothing.is_match(""));
    EXPECT_FALSE(nothing.find(std::string_view("a")));
  }
}

TEST(Lines, LeaveOutTheirEndings) {
  const Regex regex("b$", {.line_ending = LineEnding::crlf});
  auto lines = regex.lines("a\r\nb\r\nab");
  EXPECT_EQ(lines.begin()->span(), (Span{3, 4}));
  EXPECT_EQ(lines.begin()->next(), 6);
  EXPECT_THAT(texts_of(std::move(lines)), ElementsAre("b", "ab"));
}

TEST(Lines, KeepTheirCarriageReturnForAPatternThatNamesIt) {
  const Regex regex("b\\r$", {.line_ending = LineEnding::crlf});
  EXPECT_THAT(texts_of(regex.lines("b\nb\r\n")), ElementsAre("b\r"));
}

TEST(Lines, DoNotExistInAnEmptyTextOrAfterTheLastEnding) {
  const Regex regex("^", {.within_lines = true});
  EXPECT_FALSE(regex.is_match(""));
  EXPECT_FALSE(regex.full_match(""));
  EXPECT_THAT(texts_of(regex.lines("a\n\n")), ElementsAre("a", ""));
  EXPECT_EQ(regex.replace_all("a\n", ">"), ">a\n");
}

TEST(Captures, AreFoundByNumberAndByName) {
  const Regex regex("(?<key>\\w+)(?:=(?P<value>\\w*))?(;)");
  EXPECT_EQ(regex.group_count(), 3);
  EXPECT_EQ(regex.group_number("value"), 2);
  EXPECT_EQ(regex.group_number("other"), std::nullopt);
  EXPECT_EQ(regex.group_number(""), std::nullopt);
  const Captures found = *regex.captures(" k;");
  EXPECT_EQ(found.size(), 4);
  EXPECT_EQ(found[0], "k;");
  EXPECT_EQ(found.group("key")->span(), (Span{1, 2}));
  EXPECT_FALSE(found.group("value"));
  EXPECT_EQ(found["value"], "");
  EXPECT_THROW(static_cast<void>(found[4]), std::out_of_range);
  EXPECT_THROW(static_cast<void>(found["other"]), std::out_of_range);
}

TEST(Captures, OutliveTheirRegex) {
  const Captures found = *Regex("(?<name>b)").captures("abc");
  EXPECT_EQ(found["name"], "b");
}

TEST(Captures, AreTakenInsideLookAheadButNotInsideBooleanOperators) {
  const Captures found = *Regex("(?=(a))((a)&.)~((x))(b)", {.boolean = true}).captures("ab");
  EXPECT_EQ(found[1], "a");
  EXPECT_EQ(found[2], "a");
  EXPECT_FALSE(found.group(3));
  EXPECT_FALSE(found.group(4));
  EXPECT_EQ(found[5], "b");
}

TEST(Captures, OfAListAreNumberedOnAndMayShareAName) {
  const Regex regex = Regex::any_of({"a(?<n>\\d)", "b(?<n>\\d)"});
  const Captures found = *regex.captures("b7");
  EXPECT_EQ(found[2], "7");
  EXPECT_EQ(found["n"], "7");
  EXPECT_EQ(regex.replace_all("a1 b2", "$n"), "1 2");
}

TEST(Replacement, FillsInGroupsAndDollars) {
  const Regex regex("(?<user>\\w+)@(\\w+)");
  EXPECT_EQ(regex.replace("a@b c@d", "$2:$user"), "b:a c@d");
  EXPECT_EQ(regex.replace_all("a@b c@d", "${user}s $1x ${2}0 $$"), "as ax b0 $ cs cx d0 $");
  std::string out = "> ";
  Replacement("[$0]", regex).append_to(out, *regex.captures("a@b"));
  EXPECT_EQ(out, "> [a@b]");
}

TEST(Replacement, IsRefusedIfMalformedEvenWithoutAMatch) {
  const Regex regex("(a)");
  for (const char* malformed : {"$", "$-", "${1", "${}", "$2", "$name", "$99999999999999999999"}) {
    EXPECT_THROW(static_cast<void>(regex.replace("b", malformed)), Error) << malformed;
  }
}

TEST(Escape, MakesAPatternForExactlyItsTextInEverySyntax) {
  std::vector<std::string> texts{"a{2}", "~(a)", "~\\(a\\)", "\\Q", "εΣ∅∪·¬⁺\u0305\u00A0", "[a]"};
  for (int code = 0; code < 0x80; ++code) {
    const auto sign = static_cast<char>(code);
    texts.insert(texts.end(), {{sign}, {'a', sign, 'b'}});
  }
  for (const Syntax syntax :
       {Syntax::perl, Syntax::basic, Syntax::extended, Syntax::fixed, Syntax::course}) {
    for (const std::string& text : texts) {
      const std::string pattern = (syntax == Syntax::perl ? "(?x)" : "") + escape(text, syntax);
      const Regex regex(pattern, {.syntax = syntax, .boolean = true});
      EXPECT_TRUE(regex.full_match(text)) << pattern;
      for (const char* other : {"", "é", "aéb", "ab", "aa"}) {
        EXPECT_FALSE(regex.full_match(other)) << pattern;
      }
    }
  }
}

TEST(RegexSet, TellsWhichPatternsMatch) {
  const RegexSet set({"b$", "x", "^a", "(?<=a)b", "b$"});
  EXPECT_EQ(set.size(), 5);
  EXPECT_THAT(set.matches("ab"), ElementsAre(0, 2, 3, 4));
  EXPECT_THAT(set.matches("ba"), IsEmpty());
  EXPECT_TRUE(set.is_match("ax"));
  EXPECT_FALSE(set.is_match("ba"));
  EXPECT_FALSE(RegexSet(std::vector<std::string>()).is_match(""));
}

TEST(RegexSet, HoldsThousandsOfPatternsWhateverTheEngine) {
  std::vector<std::string> patterns(3000);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    patterns[i] = "key" + std::to_string(i) + "=.{0,30}[a-f]{4}";
  }
  const RegexSet set(patterns, {.engine = Engine::dfa});
  EXPECT_THAT(set.matches("key2999=beef key7=face key8=no"), ElementsAre(7, 2999));
}

TEST(RegexSet, QuotesThePatternThatItRefuses) {
  const Expected<RegexSet> set = RegexSet::compile({"a", "b[", "c"});
  ASSERT_FALSE(set);
  EXPECT_STREQ(set.error().what(), "unmatched [\n  b[\n   ^");
}

TEST(StreamMatcher, KnowsAMatchWithItsLastByte) {
  StreamMatcher stream(Regex("aé+"));
  EXPECT_FALSE(stream.feed("xa\xC3"));
  EXPECT_EQ(stream.match_end(), std::nullopt);
  EXPECT_TRUE(stream.feed("\xA9"));
  EXPECT_TRUE(stream.feed("é"));
  EXPECT_EQ(stream.match_end(), 4);
}

TEST(StreamMatcher, WaitsForWhatAnAnchorMustSee) {
  StreamMatcher stream(Regex("a\\b", {.unicode_classes = true}));
  EXPECT_FALSE(stream.feed("a\xC3"));
  EXPECT_FALSE(stream.feed("\xA9 a"));
  EXPECT_TRUE(stream.finish());
  EXPECT_EQ(stream.match_end(), 5);
}

TEST(StreamMatcher, StartsAfreshAfterAReset) {
  StreamMatcher stream(Regex("^ab"));
  EXPECT_TRUE(stream.feed("ab"));
  stream.reset();
  EXPECT_FALSE(stream.feed("a"));
  stream.reset();
  EXPECT_FALSE(stream.feed("b"));
  EXPECT_FALSE(stream.finish());
}

TEST(StreamMatcher, FindsAMatchAtAnyPlaceInALargeChunk) {
  StreamMatcher stream(Regex("\\bж€\\B", {.unicode_classes = true}));
  for (std::size_t offset = 8180; offset < 8200; ++offset) {
    stream.reset();
    EXPECT_TRUE(stream.feed(std::string(offset, ' ') + "ж€€"));
    EXPECT_EQ(stream.match_end(), offset + 5);
  }
}

TEST(StreamMatcher, RefusesLookAround) {
  EXPECT_THAT([] { return StreamMatcher(Regex("a(?=b)")); },
              ThrowsMessage<Error>(HasSubstr("cannot be matched in a stream")));
}

std::string engine_after_search(const Regex& regex, std::string_view text) {
  auto matches = regex.find_all(text);
  EXPECT_GT(std::ranges::distance(matches), 0);
  return std::string(matches.engine());
}

TEST(Engines, ThatAreForcedDoTheWork) {
  const auto engine_used = [](Engine engine) {
    return engine_after_search(Regex("a+b", {.engine = engine}), "aab");
  };
  EXPECT_EQ(engine_used(Engine::nfa), "NFA simulation");
  EXPECT_EQ(engine_used(Engine::lazy), "lazy DFA");
  EXPECT_EQ(engine_used(Engine::dfa), "minimal DFA");
}

TEST(Engines, AutomaticStartsLazilyAndMinimizesAfterMuchText) {
  const std::string_view pattern = "a+b";
  const Regex regex = detail::PrivateAccess::regex({&pattern, 1}, {.filter = false},
                                                   {.bytes_before_minimizing = 1000});
  EXPECT_EQ(engine_after_search(regex, "aab"), "lazy DFA");
  EXPECT_EQ(engine_after_search(regex, std::string(2000, 'a') + "b ab"), "minimal DFA");
}

TEST(Engines, AutomaticSimulatesWhileItsCacheThrashes) {
  Rng rng(1);
  std::string text(20'000, 0);
  for (char& letter : text) letter = rng.pick("ab"sv);
  const Regex regex("a[ab]{30}$", {.filter = false, .memory_budget = 32'768});
  text[text.size() - 31] = 'a';
  auto matches = regex.find_all(text);
  EXPECT_EQ(matches.begin()->size(), 31);
  EXPECT_EQ(matches.engine(), "NFA simulation");
}

TEST(Engines, DfaThrowsOnceASearchNeedsADfaOverTheBudget) {
  // Forwards its DFA is a chain. Backwards, to find where a match starts, it has 2^20 states.
  const Regex regex("c[ab]{20}a[ab]*",
                    {.engine = Engine::dfa, .filter = false, .memory_budget = 65536});
  const std::string text = "c" + std::string(21, 'a');
  EXPECT_TRUE(regex.is_match(text));
  EXPECT_THAT([&] { return regex.find(text); }, ThrowsMessage<Error>(HasSubstr("memory budget")));
}

TEST(Explain, NamesThePrefilterAndTheSizesOfTheAutomata) {
  const std::string plan = Regex("Failed password").explain("a sample of the text\n");
  EXPECT_THAT(plan, Not(HasSubstr("filter: none")));
  EXPECT_THAT(plan, HasSubstr("\nNFA: 16 states"));
  EXPECT_THAT(plan, HasSubstr("\nminimal DFA: "));
  EXPECT_THAT(Regex("Failed password", {.filter = false}).explain(), HasSubstr("filter: none"));
}

// The differential tests rely on this to reach each prefilter with short texts.
TEST(Tuning, ForcesEachKindOfPrefilter) {
  const auto plan_with = [](detail::PrefilterKind kind) {
    const std::string_view pattern = "error|warning";
    return detail::PrivateAccess::regex({&pattern, 1}, {}, {.forced_prefilter = kind})
        .explain("text");
  };
  const std::set plans{plan_with(detail::PrefilterKind::packed_bytes),
                       plan_with(detail::PrefilterKind::bitstream),
                       plan_with(detail::PrefilterKind::qgram)};
  EXPECT_EQ(plans.size(), 3);
  EXPECT_THAT(plans, ::testing::Each(Not(HasSubstr("filter: none"))));
}

}  // namespace
}  // namespace kleene::test
