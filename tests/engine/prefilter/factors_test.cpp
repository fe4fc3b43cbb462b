// Class sequences, samples, and the search for the rarest factor, which combines the two.
#include "prefilter/factors.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "engine/prefilter/helpers.hpp"

namespace kleene::detail {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

constexpr SamplingRule small_samples{.fresh_bytes = 8,
                                     .kept_bytes = 12,
                                     .slice_bytes = 4,
                                     .max_distance = 100,
                                     .prior_of_common = 1,
                                     .prior_of_printable = 1,
                                     .prior_of_other = 1};
constexpr SamplingRule whole_texts{.fresh_bytes = 1000,
                                   .kept_bytes = 1000,
                                   .slice_bytes = 1000,
                                   .max_distance = 1000,
                                   .prior_of_common = 1,
                                   .prior_of_printable = 1,
                                   .prior_of_other = 1};
constexpr FactorSearchRule wide_search{.max_factors = 3,
                                       .max_starts = 24,
                                       .bytes_between_starts = 24,
                                       .max_sequences = 32,
                                       .sequences_per_branch = 8,
                                       .variable_prefix_penalty = 3,
                                       .max_depth = 4};

// The members of each set from the position on, with brackets around several.
std::vector<std::string> spelled(const std::vector<ClassSequence>& sequences) {
  std::vector<std::string> all;
  for (const ClassSequence& sequence : sequences) {
    std::string& text = all.emplace_back();
    for (const ByteSet& set : std::span(sequence.sets).subspan(filter_context)) {
      if (set.size() > 1) text += '[';
      set.for_each([&](unsigned byte) { text += static_cast<char>(byte); });
      if (set.size() > 1) text += ']';
    }
  }
  return all;
}

std::vector<ClassSequence> sequences_of(std::string_view pattern, std::size_t limit = 32) {
  return class_sequences_of(bytes_of(pattern), {}, limit);
}

Factor rarest_factor(std::string_view pattern, std::string_view text) {
  Sample sample(whole_texts);
  sample.add_slices_of(text);
  sample.count_bytes();
  return rarest_factors(bytes_of(pattern), sample, wide_search).at(0);
}

TEST(ClassSequences, MultiplyOutChoicesAndShortRepeats) {
  EXPECT_THAT(spelled(sequences_of("a[0-2](b|cd)")), UnorderedElementsAre("a[012]b", "a[012]cd"));
  EXPECT_THAT(spelled(sequences_of("ab{1,2}c")), UnorderedElementsAre("abc", "abbc"));
}

TEST(ClassSequences, EndAtALoopAtTheLimitAndAtTheMaximumLength) {
  EXPECT_THAT(spelled(sequences_of("ab+c")), ElementsAre("ab"));
  EXPECT_THAT(spelled(sequences_of("a(bb|cc|dd)e", 2)), ElementsAre("a"));
  EXPECT_THAT(spelled(sequences_of("a{50}")), ElementsAre(std::string(32, 'a')));
}

TEST(ClassSequences, DropWhatCannotMatch) {
  EXPECT_THAT(spelled(sequences_of("(?=a)(ax|by)")), ElementsAre("ax"));
}

TEST(ClassSequences, SeeLineEndsBeyondTheText) {
  const ClassSequence line = sequences_of("^ab$").at(0);
  EXPECT_TRUE(line.matches("ab", 0));
  EXPECT_TRUE(line.matches("x\nab\ny", 2));
  EXPECT_FALSE(line.matches("xab", 1));
  EXPECT_FALSE(line.matches("abx", 0));
}

TEST(ClassSequences, MergeToTheUnionOverTheShortestLength) {
  EXPECT_THAT(spelled({merged(sequences_of("abc|ax"))}), ElementsAre("a[bx]"));
}

TEST(Sample, TakesEvenlySpacedSlicesUntilItHasEnough) {
  Sample sample(small_samples);
  EXPECT_TRUE(sample.add_slices_of("abcd....efgh...."));
  EXPECT_EQ(sample.text(), "abcdefgh");
}

TEST(Sample, GathersShortTextsAndForgetsTheOldest) {
  Sample sample(small_samples);
  EXPECT_FALSE(sample.add_slices_of("é12"));
  EXPECT_TRUE(sample.add_slices_of("abcd"));
  sample.count_bytes();
  EXPECT_FALSE(sample.is_ascii());
  EXPECT_TRUE(sample.add_slices_of("efghijkl"));
  sample.count_bytes();
  EXPECT_EQ(sample.text(), "abcdefghijkl");
  EXPECT_TRUE(sample.is_ascii());
}

TEST(Sample, AddsThePriorToEachCount) {
  Sample sample(small_samples);
  sample.add_slices_of("aaab");
  sample.count_bytes();
  EXPECT_DOUBLE_EQ(sample.chance(ByteSet::range('a', 'b')), 6.0 / 260);
  EXPECT_DOUBLE_EQ(sample.chance(ByteSet::of('z')), 1.0 / 260);
  EXPECT_EQ(sample.chance(ByteSet()), 0);
}

TEST(RarestFactor, DependsOnTheSample) {
  const Factor first = rarest_factor("aaa.*bbb", std::string(500, 'b'));
  EXPECT_THAT(spelled(first.sequences), ElementsAre("aaa"));
  EXPECT_EQ(first.prefix.max, 0);

  const Factor second = rarest_factor("aaa.*bbb", std::string(500, 'a'));
  EXPECT_THAT(spelled(second.sequences), ElementsAre("bbb"));
  EXPECT_EQ(second.prefix.min, 3);
  EXPECT_EQ(second.prefix.max, LengthBounds::unbounded);
}

TEST(RarestFactor, MaySpanTheEndOfALoop) {
  EXPECT_THAT(spelled(rarest_factor("x{2,}y", "").sequences), ElementsAre("xxy"));
}

TEST(RarestFactor, OfAnAlternationCoversEveryBranch) {
  EXPECT_THAT(spelled(rarest_factor("a.*foo|a.*bar", std::string(500, 'a')).sequences),
              UnorderedElementsAre("foo", "bar"));
}

TEST(RarestFactor, OfTheEmptyPatternMatchesEverywhere) {
  EXPECT_THAT(spelled(rarest_factor("", "text").sequences), ElementsAre(""));
}

}  // namespace
}  // namespace kleene::detail
