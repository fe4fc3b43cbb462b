// Hostile patterns and texts. Each runs in a process of its own with little memory and processor
// time, so a fault shows as that process's death.
#include <gtest/gtest.h>
#include <sys/resource.h>

#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>

#include "engine/support/expression.hpp"
#include "kleene/regex.hpp"
#include "kleene/regex_set.hpp"
#include "kleene/stream_matcher.hpp"
#include "simd/kernels.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

// No test needs a tenth of this time, while quadratic behaviour would take minutes or hours.
constexpr rlim_t processor_seconds = 30;

constexpr Options extended{.syntax = Syntax::extended};
constexpr Options course{.syntax = Syntax::course};
constexpr Options boolean{.boolean = true};

template <class Work>
[[noreturn]] void run_under_caps(std::size_t bytes, Work work) {
  const rlimit memory{bytes, bytes};
  const rlimit time{processor_seconds, processor_seconds};
  if (setrlimit(RLIMIT_AS, &memory) != 0 || setrlimit(RLIMIT_CPU, &time) != 0) std::abort();
  try {
    std::cerr << "result: " << work() << ".\n";
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::limit) std::cerr << "limit: " << error.message();
    if (error.kind() == ErrorKind::budget) std::cerr << "budget: " << error.message();
  }
  std::_Exit(0);
}

template <class Work>
void expect_outcome(const std::string& outcome, Work work, std::size_t bytes = 1024 * mebibyte) {
  EXPECT_EXIT(run_under_caps(bytes, work), ::testing::ExitedWithCode(0), outcome);
}

void expect_refusal(const std::string& pattern, const Options& options, const std::string& cause,
                    const std::string& kind = "limit") {
  SCOPED_TRACE(pattern.substr(0, 40));
  expect_outcome(kind + ": .*" + cause, [&] { return Regex(pattern, options).is_match("a"); });
}

void expect_over_budget(const std::string& pattern, const Options& options,
                        const std::string& cause) {
  expect_refusal(pattern, options, cause, "budget");
}

void expect_matches(const std::string& pattern, const Options& options, std::string_view text,
                    std::size_t count) {
  SCOPED_TRACE(pattern.substr(0, 40));
  expect_outcome("result: " + std::to_string(count) + "\\.", [&] {
    const Regex regex(pattern, options);
    return std::ranges::distance(regex.find_all(text));
  });
}

std::string repeated(std::string_view part, std::size_t times) {
  std::string text;
  while (times-- > 0) text += part;
  return text;
}

// Nearly the longest pattern that is allowed.
std::string filled_with(std::string_view part) { return repeated(part, 1'000'000 / part.size()); }

std::string nested(std::string_view open, const std::string& core, std::string_view close,
                   std::size_t depth) {
  return repeated(open, depth) + core + repeated(close, depth);
}

// No two of the letters are neighbours, so a class of them has `count` ranges.
std::string scattered_letters(std::size_t count, std::string_view after_each) {
  std::string text;
  for (char32_t i = 0; i < count; ++i) {
    text += encoded(0x10000 + 2 * i, Encoding::utf8) + std::string(after_each);
  }
  return text;
}

std::string random_text(std::string_view letters, std::size_t size) {
  Rng rng(1);
  std::string text(size, 0);
  for (char& letter : text) letter = rng.pick(letters);
  return text;
}

TEST(Limits, RefuseDeepNestingInEverySyntax) {
  for (const Options& options : {Options(), extended, course}) {
    expect_refusal(nested("(", "a", ")", 100'000), options, "more than 1000 levels");
  }
  expect_refusal(nested("\\(", "a", "\\)", 100'000), {.syntax = Syntax::basic}, "levels");
  expect_refusal(nested("(?=", "a", ")", 100'000), {}, "levels");
  expect_refusal(nested("(?(?=", "a", "))", 100'000), {}, "levels");
  expect_refusal(repeated("~", 100'000) + "a", course, "levels");
  expect_refusal("a" + repeated("*", 100'000), extended, "levels");
  expect_refusal("a" + repeated("\u0305", 100'000), course, "levels");
}

TEST(Limits, AllowAThousandLevels) {
  expect_matches(nested("(b|c", "a", ")+", 1000), {}, "b cb", 2);
  expect_matches(nested("(b|c", "a", ")+", 1000), extended, "b cb", 2);
  expect_matches(nested("(?=", "a", ")", 1000), {}, "a ba", 2);
  expect_matches(repeated("~", 1000) + "a", course, "a ba", 2);
}

TEST(Limits, AllowTheLargestCountAndNoMore) {
  expect_matches("^.{65535}", {}, std::string(65'535, 'a'), 1);
  expect_matches("^.{65535}", {}, std::string(65'534, 'a'), 0);
  expect_matches("^a{2,65535}+b", {}, "aaab", 1);
  expect_refusal("a{65536}", {}, "above 65535");
  expect_refusal("a{1,99999999999999999999}", extended, "above 65535");
}

TEST(Limits, AllowAPatternOfAMebibyteAndNoMore) {
  const std::string longest = random_text("abcdefgh", mebibyte);
  expect_matches(longest, {}, longest, 1);
  expect_over_budget(longest + "a", {}, "longer than 1048576 bytes");
}

TEST(Limits, RiseWithTheMemoryBudget) {
  expect_over_budget("[ab]*a[ab]{12}c", {.engine = Engine::dfa, .memory_budget = 65536}, "budget");
  expect_matches("[ab]*a[ab]{12}c", {.engine = Engine::dfa}, "abbbbbbbbbbbbc", 1);
  expect_matches("(?#" + std::string(mebibyte, ' ') + ")a", {.memory_budget = 32 * mebibyte}, "a",
                 1);
}

TEST(Limits, RefuseAnNfaThatExplodes) {
  expect_over_budget("((a{1000}){1000}){1000}", {}, "NFA exceeds");
  expect_over_budget("((\\0^1000)^1000)^1000", course, "NFA exceeds");
  expect_over_budget(filled_with("."), {}, "NFA exceeds");
  expect_over_budget("(?=(a{1000}){3000})(?=(b{1000}){3000})(?=(c{1000}){3000})", {},
                     "NFA exceeds");
}

TEST(Limits, RefuseARepeatWithoutBuildingItsCopies) {
  for (const char* pattern : {"((a{1000}){100}){1000}", "((a{1000}){100}){0,1000}"}) {
    expect_outcome(
        "budget: .*NFA exceeds", [&] { return Regex(pattern).is_match("a"); }, 48 * mebibyte);
  }
}

TEST(Limits, RefuseADfaThatExplodes) {
  expect_over_budget("~((a+b)*a(a+b)^39)", course, "exceeds the budget");
  expect_over_budget("[ab]*a[ab]{39}", {.engine = Engine::dfa}, "exceeds the memory budget");
  // Few states fit the budget before its time is up: each has a huge ε-closure.
  expect_over_budget("[ab]*a[ab]{39}|((){1000}){100}c", {.engine = Engine::dfa}, "budget");
  expect_over_budget("~((\\pL?){3000})", boolean, "more work");
}

TEST(Limits, HoldForAllBooleanOperatorsOfAPatternTogether) {
  expect_over_budget(filled_with("~([ab]*a[ab]{12}|.*)"), boolean, "more work");
  expect_over_budget(nested("~(", filled_with("a"), ")", 999), boolean, "more work");
  expect_matches("(~([ab]*a[ab]{12}|(?s:.*))){60000}", boolean, "ab", 0);
}

TEST(Limits, RefuseHugeClassesAndBracketExpressions) {
  expect_over_budget(filled_with("\\w"), extended, "classes and groups");
  expect_over_budget("[" + filled_with("\\pL") + "]", {}, "classes and groups");
  expect_over_budget("[" + filled_with("[:alpha:]") + "]", extended, "classes and groups");
  expect_over_budget(filled_with("[ -\U0010FFFF]"), {.ignore_case = true}, "classes and groups");
}

TEST(Limits, AllowLongBracketExpressionsAndAlternations) {
  const std::string letters = scattered_letters(200'000, "");
  const std::string text = "a\U00010000\U00010001\U00010002";
  expect_matches("[" + letters + "]", {}, text, 2);
  expect_matches("[\\Q" + letters + "\\E]", {}, text, 2);
  expect_matches("[" + letters + "]", extended, text, 2);
  expect_matches("[" + filled_with("[:") + "a]", {}, text, 1);
  expect_matches(scattered_letters(200'000, "|") + "a", {}, text, 3);
}

TEST(Limits, RefuseGroupsWhoseTranslationExplodes) {
  expect_over_budget(nested("(?(?=", "a", ")b)", 400), {}, "classes and groups");
  expect_over_budget(filled_with("(?:ab){1,99}+"), {}, "classes and groups");
  expect_over_budget(filled_with("\\R"), {}, "classes and groups");
  expect_over_budget(nested("(?:", repeated("a", 100'000), ")b", 999), {}, "classes and groups");
}

TEST(Limits, AllowManyLookAroundsAtOnePosition) {
  expect_matches(repeated("(?=a)", 100'000), {}, "aba", 2);
  std::string distinct;
  for (int number = 1000; number < 2000; ++number) distinct += "(?!" + std::to_string(number) + ")";
  expect_matches(distinct + "\\d", {}, "1999", 3);
  for (int number = 2000; number < 40'000; ++number)
    distinct += "(?!" + std::to_string(number) + ")";
  expect_matches(distinct + "\\d", {}, "1999", 3);
}

TEST(Limits, AllowThousandsOfGroupsThatAllCompete) {
  expect_outcome("result: a,c,,d\\.", [] {
    const Captures found = *Regex(repeated("([a-c]?)", 6000) + "(d)").captures("abcd");
    return std::string(found[1]) + "," + std::string(found[3]) + "," + std::string(found[6000]) +
           "," + std::string(found[6001]);
  });
}

TEST(Limits, AllowAListOfAMillionStrings) {
  expect_outcome("result: 2\\.", [] {
    std::vector<std::string> strings(1'000'000);
    for (std::size_t i = 0; i < strings.size(); ++i) strings[i] = "<" + std::to_string(i) + ">";
    const Regex regex = Regex::any_of(strings);
    return std::ranges::distance(regex.find_all("<0> <1000000> <999999>"));
  });
}

TEST(Limits, HoldForTheWholeOfASet) {
  expect_outcome("budget: ",
                 [] { return RegexSet(std::vector(20'000, std::string("\\pL"))).size(); });
  expect_outcome("budget: ",
                 [] { return RegexSet(std::vector(2'000, std::string("(a{999}){99}"))).size(); });
}

class LinearTime : public ::testing::TestWithParam<Engine> {
 protected:
  static constexpr std::size_t size = 500'000;
  const Options options{.engine = GetParam(), .filter = false};
};

TEST_P(LinearTime, HoldsWhereBacktrackingIsExponential) {
  expect_matches("(a*)*b", options, std::string(size, 'a'), 0);
  expect_matches("(x+x+)+y", options, std::string(size, 'x'), 0);
}

TEST_P(LinearTime, HoldsWhereEachMatchReadsToTheEnd) {
  expect_matches(".*[^A-Z]|[A-Z]", options, std::string(size, 'A'), size);
  expect_matches("(?:AA)*B|", {.engine = GetParam(), .order = MatchOrder::longest},
                 std::string(size, 'A'), size + 1);
}

TEST_P(LinearTime, HoldsWhereEachLookAroundReadsToTheEnd) {
  expect_matches("a(?=.*b)", options, std::string(size, 'a') + "b", size);
  expect_matches("(?<!b(?=a*$).*)a", options, "b" + std::string(size, 'a'), 0);
}

TEST_P(LinearTime, HoldsWhereEveryPositionPassesThePrefilter) {
  // No prefilter can tell that the look-ahead fails, and it does so only after the whole run.
  const Options filtered{.engine = GetParam()};
  expect_matches("aaaa+(?!a|$)", filtered, std::string(size, 'a'), 0);
  expect_matches("[ab]*aaaa(?!a|$)", filtered, std::string(size, 'a'), 0);
}

INSTANTIATE_TEST_SUITE_P(InEveryEngine, LinearTime,
                         ::testing::Values(Engine::automatic, Engine::nfa, Engine::lazy,
                                           Engine::dfa));

TEST(ShortLines, DoNotReadALongOneBeforeThemAgain) {
  for (const detail::Kernels* kernels : detail::available_kernels()) {
    expect_outcome("result: 1000000\\.", [&] {
      const std::string text = std::string(20 * mebibyte, 'a') + std::string(1'000'001, '\n');
      std::size_t empty = 0;
      for (std::size_t at = text.find('\n'); at < text.size(); ++at) {
        empty += kernels->line_around(text, at, '\n').size() == 1 ? 1U : 0U;
      }
      return empty;
    });
  }
}

TEST(Memory, StaysWithinTheBudgetWhereEveryByteMakesANewState) {
  const std::string text = random_text("ab", 400'000) + "a" + std::string(200, 'b') + "c";
  for (const Engine engine : {Engine::automatic, Engine::lazy}) {
    const Options options{.engine = engine, .filter = false, .memory_budget = mebibyte};
    expect_outcome(
        "result: 1\\.", [&] { return Regex("a[ab]{200}c", options).is_match(text); },
        48 * mebibyte);
  }
}

TEST(Memory, OfAStreamDoesNotGrowWithItsText) {
  const auto stream_through = [] {
    StreamMatcher stream(Regex("(?s)begin.*end"));
    const std::string chunk(mebibyte, '-');
    stream.feed("begin");
    for (int i = 0; i < 100; ++i) stream.feed(chunk);
    stream.feed("end");
    return stream.match_end().value();
  };
  expect_outcome("result: " + std::to_string(100 * mebibyte + 8) + "\\.", stream_through,
                 48 * mebibyte);
}

}  // namespace
}  // namespace kleene::test
