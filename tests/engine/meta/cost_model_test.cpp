// The choices that the cost model makes for typical patterns on a typical log. If a change of a
// constant makes one of these fail, measure whether the new choice is faster.
#include "meta/cost_model.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "api/access.hpp"
#include "kleene/regex.hpp"
#include "support/rng.hpp"

namespace kleene::detail {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::StartsWith;

std::string random_string(test::Rng& rng, std::string_view letters, std::size_t length) {
  std::string text;
  while (text.size() < length) text += rng.pick(letters);
  return text;
}

// Errors and timeouts are both common, but never in the same line.
std::string typical_log(std::size_t bytes) {
  constexpr std::array events{"INFO request served",          "INFO session opened for user root",
                              "INFO cache miss, loading",     "DEBUG set read timeout to 30 s",
                              "WARN retrying after timeout",  "ERROR connection reset by peer",
                              "ERROR no such file or folder", "INFO Accepted password for admin"};
  test::Rng rng(1);
  std::string log;
  while (log.size() < bytes) {
    log += "2024-03-09 12:" + std::to_string(rng.between(10, 59));
    log += ":" + std::to_string(rng.between(10, 59)) + " ";
    log += rng.pick(events);
    log += " from 10.0.0." + std::to_string(rng.below(256));
    log += " id=" + random_string(rng, "0123456789abcdef", 12) + "\n";
  }
  return log;
}

std::vector<std::string> random_words(std::size_t count) {
  test::Rng rng(2);
  std::vector<std::string> words(count);
  for (std::string& word : words) word = random_string(rng, "abcdefghijklmnopqrstuvwxyz", 10);
  return words;
}

// The text after `name` in a line of an explanation, up to any details in parentheses.
std::string explained(const Regex& regex, const std::string& name, std::string_view sample = "") {
  const std::string text = "\n" + regex.explain(sample);
  const std::string value = text.substr(text.find("\n" + name + ": ")).substr(name.size() + 3);
  return value.substr(0, std::min(value.find('\n'), value.find(" (")));
}

// All kernels give the same marks, so this machine's can stand in for those of any width.
std::string prefilter_for(std::string_view pattern, std::size_t vector_bytes) {
  static const std::string log = typical_log(20'000);
  Kernels kernels = best_kernels();
  kernels.vectors_per_word = word_bits / vector_bytes;
  // The budget keeps the DFA that `explain` builds small.
  const Options options{.within_lines = true, .memory_budget = 4096};
  return explained(PrivateAccess::regex({&pattern, 1}, options, {.kernels = &kernels}), "filter",
                   log);
}

// With SSSE3 or NEON, with AVX2, and with AVX-512.
std::vector<std::string> prefilters_for(std::string_view pattern) {
  return {prefilter_for(pattern, 16), prefilter_for(pattern, 32), prefilter_for(pattern, 64)};
}

TEST(ChoiceOfPrefilter, IsByteProbesForALiteral) {
  EXPECT_THAT(prefilters_for("Failed password"), Each("3 byte probes"));
}

TEST(ChoiceOfPrefilter, IsByteProbesForAWordInAnyCase) {
  EXPECT_THAT(prefilters_for("(?i)denied"), Each("3 byte probes"));
}

TEST(ChoiceOfPrefilter, IsTeddyForASmallAlternation) {
  // A fourth probe pays only with the widest vectors.
  EXPECT_THAT(prefilters_for("panic|FATAL|denied|Killed"),
              ElementsAre("3 half-byte probes", "3 half-byte probes", "4 half-byte probes"));
}

TEST(ChoiceOfPrefilter, IsProbesForTheDashesOfAUuid) {
  EXPECT_THAT(prefilters_for("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"), Each("3 byte probes"));
}

TEST(ChoiceOfPrefilter, IsBitstreamsForARunOfHexDigits) {
  EXPECT_THAT(prefilters_for("[0-9a-f]{32}"), Each("a sieve of 8 bitmaps"));
}

TEST(ChoiceOfPrefilter, IsAPairForTwoCommonWordsInOneLine) {
  // With the narrowest vectors, the second scan costs more than the candidates that it saves.
  const std::string pair = "3 byte probes, and further on 3 byte probes";
  EXPECT_THAT(prefilters_for("ERROR.*timeout"), ElementsAre("3 byte probes", pair, pair));
}

TEST(ChoiceOfPrefilter, IsTheRareWordAloneIfThereIsOne) {
  EXPECT_THAT(prefilters_for("ERROR.*quota"), Each("3 byte probes"));
}

TEST(ChoiceOfPrefilter, IsQGramsForALargeAlternation) {
  std::string pattern = "unusualword";
  for (const std::string& word : random_words(300)) pattern += "|" + word;
  EXPECT_THAT(prefilters_for(pattern), Each(StartsWith("hashed grams")));
}

TEST(ChoiceOfPrefilter, IsNoneWhereScanningCostsMoreThanTheDfa) {
  EXPECT_EQ(prefilter_for("[0-9a-f]{32}", 1), "none");  // without vectors
}

TEST(ChoiceOfPrefilter, IsNoneForAPatternThatRequiresNothing) {
  EXPECT_THAT(prefilters_for("[0-9]*"), Each("none"));
}

TEST(ChoiceOfStrategy, IsHashingForMoreThan32PlainStrings) {
  const auto engine_for = [](const std::vector<std::string>& words, const Options& options) {
    const std::vector<std::string_view> patterns(words.begin(), words.end());
    return explained(PrivateAccess::regex(patterns, options), "engine");
  };
  std::vector<std::string> words = random_words(32);
  EXPECT_EQ(engine_for(words, {}), "automatic");
  words.emplace_back("another");
  EXPECT_EQ(engine_for(words, {}), "hashed strings");
  EXPECT_EQ(engine_for(words, {.engine = Engine::lazy}), "lazy DFA");
  words.emplace_back("not.plain");
  EXPECT_EQ(engine_for(words, {}), "automatic");
}

// The engine that has run last when all matches have been found.
std::string engine_after(const Regex& regex, std::string_view text) {
  Results<Match> matches = regex.find_all(text);
  for ([[maybe_unused]] const Match& match : matches) {
  }
  return std::string(matches.engine());
}

TEST(ChoiceOfEngine, IsNoAutomatonForALiteralInALongText) {
  const std::string_view pattern = "Accepted password";
  Kernels kernels = best_kernels();
  kernels.vectors_per_word = 2;
  const Regex regex = PrivateAccess::regex({&pattern, 1}, {}, {.kernels = &kernels});
  EXPECT_EQ(engine_after(regex, typical_log(100'000)), "filter alone");
}

TEST(ChoiceOfEngine, IsTheLazyDfaFirstAndTheMinimalDfaAfter32MiB) {
  const Regex regex("x[0-9]+y", {.filter = false});
  const std::string mebibyte(std::size_t{1} << 20U, '.');
  for (int i = 0; i < 31; ++i) ASSERT_EQ(engine_after(regex, mebibyte), "lazy DFA");
  engine_after(regex, mebibyte);
  EXPECT_EQ(engine_after(regex, mebibyte), "minimal DFA");
}

TEST(ChoiceOfEngine, StaysTheLazyDfaIfTheCompleteOneIsLarge) {
  const std::string_view pattern = "a[ab]{20}c";
  const Regex regex =
      PrivateAccess::regex({&pattern, 1}, {.filter = false}, {.bytes_before_minimizing = 1});
  for (int i = 0; i < 2; ++i) EXPECT_EQ(engine_after(regex, typical_log(1000)), "lazy DFA");
}

TEST(ChoiceOfEngine, IsThePikeVmWhileTheCacheThrashes) {
  const Regex regex("a[ab]{20}c", {.filter = false, .memory_budget = 20'000});
  test::Rng rng(3);
  const std::string thrashing = random_string(rng, "ab", 5000);
  const std::string calm(8000, '.');
  // The PikeVM reads as many bytes as the budget has: 5,000, 13,000 and then 21,000.
  const std::vector engines{engine_after(regex, thrashing), engine_after(regex, calm),
                            engine_after(regex, calm), engine_after(regex, calm)};
  EXPECT_THAT(engines,
              ElementsAre("NFA simulation", "NFA simulation", "NFA simulation", "lazy DFA"));
}

TEST(ChoiceOfEngine, IsThePikeVmOnceOverscanTurnsQuadratic) {
  const Regex regex("a.*b|a", {.filter = false});
  EXPECT_EQ(engine_after(regex, std::string(200, 'a')), "lazy DFA");
  EXPECT_EQ(engine_after(regex, std::string(2000, 'a')), "NFA simulation");
}

}  // namespace
}  // namespace kleene::detail
