// Candidates: the walk over a text's blocks, and the count that the cost model uses.
#include "prefilter/candidates.hpp"

#include <gtest/gtest.h>

#include <string>

#include "engine/prefilter/helpers.hpp"
#include "prefilter/packed_bytes_filter.hpp"

namespace kleene::detail {
namespace {

PackedBytesFilter<NibbleTables> filter_for_set(const ByteSet& set) {
  return {{1, {filter_context}, {NibbleTables::of(set)}}, best_kernels()};
}

double count_members(const ByteSet& set, const std::string& text) {
  const PackedBytesFilter<NibbleTables> filter = filter_for_set(set);
  Candidates candidates;
  candidates.use(filter);
  candidates.reset(text);
  return candidates.count();
}

TEST(Candidates, AreFoundAcrossWordsAndBlocks) {
  const Positions expected{0, 63, 64, 511, 512, 4095, 4096, 20'000, 29'999};
  std::string text(30'000, '.');
  for (const std::size_t position : expected) text[position] = 'a';
  EXPECT_EQ(candidates_of(filter_for_set(ByteSet::of('a')), text), expected);
}

TEST(Candidates, IncludeTheEndOfTheTextButNothingBeyond) {
  EXPECT_EQ(candidates_of(filter_for_set(ByteSet::all()), "ab"), (Positions{0, 1, 2}));
  EXPECT_EQ(candidates_of(filter_for_set(ByteSet::all()), ""), Positions{0});
}

TEST(Candidates, OfTheMarkedBlockAreVisitedFromWhereTheVisitorSays) {
  const PackedBytesFilter<NibbleTables> filter = filter_for_set(ByteSet::of('a'));
  Candidates candidates;
  candidates.use(filter);
  candidates.reset("aaaa..aaaa");
  ASSERT_EQ(candidates.next(0), 0);
  Positions visited;
  candidates.for_each_in_block(1, [&](std::size_t candidate) {
    visited.push_back(candidate);
    return visited.size() < 3 ? candidate + 2 : Candidates::none;
  });
  EXPECT_EQ(visited, (Positions{1, 3, 6}));
}

TEST(Candidates, KnowHowFarTheTextIsCleanAscii) {
  const PackedBytesFilter<NibbleTables> filter = filter_for_set(ByteSet::of('a'));
  const auto clean_end = [&](const std::string& text) {
    Candidates candidates;
    candidates.use(filter);
    candidates.reset(text);
    EXPECT_EQ(candidates.next(0), Candidates::none);
    return candidates.clean_ascii_end();
  };
  std::string text(30'000, '.');
  EXPECT_EQ(clean_end(text), 30'000);
  text[20'000] = '\0';
  EXPECT_LE(clean_end(text), 20'000);
  EXPECT_GT(clean_end(text), 20'000 - max_block_words * word_bits);
}

TEST(Candidates, CountHalfWhereTheyFollowAnother) {
  EXPECT_EQ(count_members(ByteSet::of('a'), "a aaa b"), 3);
}

TEST(Candidates, AreNoFewerForAFilterThatJoinsTheirRuns) {
  const std::string text = "a a a a a a a a";
  EXPECT_EQ(count_members(ByteSet::of('a'), text), 8);
  EXPECT_EQ(count_members(ByteSet::of('a') | ByteSet::of(' '), text), 8);
}

}  // namespace
}  // namespace kleene::detail
