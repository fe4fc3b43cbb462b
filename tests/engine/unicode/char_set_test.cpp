// CharSet's normal form, and its operations against those on bit masks.
#include "unicode/char_set.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

namespace kleene::detail {
namespace {

std::vector<Range> ranges_in(const CharSet& set) {
  return {set.ranges().begin(), set.ranges().end()};
}

// The runs of one bits in the mask, which are the normal form of the set of those bits.
std::vector<Range> runs_of_bits(unsigned mask) {
  std::vector<Range> runs;
  for (Symbol bit = 0; mask >> bit != 0; ++bit) {
    if ((mask >> bit & 1U) == 0) continue;
    if (runs.empty() || runs.back().last + 1 != bit) runs.push_back({bit, bit});
    runs.back().last = bit;
  }
  return runs;
}

TEST(ACharSet, SortsItsRangesAndMergesThoseThatOverlapOrTouch) {
  EXPECT_THAT(ranges_in({{20, 30}, {5, 9}, {22, 23}, {1, 4}, {28, 31}, {11, 11}}),
              testing::ElementsAre(Range{1, 9}, Range{11, 11}, Range{20, 31}));
}

TEST(ACharSet, ContainsBothEndsOfARangeAndNothingBeyond) {
  const CharSet set{{'b', 'd'}, {'x', 'x'}};
  for (const Symbol member : {U'b', U'c', U'd', U'x'}) EXPECT_TRUE(set.contains(member));
  for (const Symbol other : {U'a', U'e', U'w', U'y'}) EXPECT_FALSE(set.contains(other));
  EXPECT_FALSE(CharSet().contains(0));
}

TEST(ACharSet, HasASingleMemberOnlyIfThereIsExactlyOne) {
  EXPECT_EQ(CharSet::of(7).single(), 7U);
  EXPECT_FALSE(CharSet().single());
  EXPECT_FALSE(CharSet({{7, 8}, {8, 8}}).single());
  EXPECT_FALSE(CharSet({{7, 7}, {9, 9}}).single());
}

TEST(ACharSet, CombinesAsBitMasksDoForAllSetsOfSixSymbols) {
  for (unsigned a = 0; a < 64; ++a) {
    for (unsigned b = 0; b < 64; ++b) {
      const CharSet left(runs_of_bits(a));
      const CharSet right(runs_of_bits(b));
      ASSERT_EQ(ranges_in(left | right), runs_of_bits(a | b)) << a << " | " << b;
      ASSERT_EQ(ranges_in(left & right), runs_of_bits(a & b)) << a << " & " << b;
      ASSERT_EQ(ranges_in(left - right), runs_of_bits(a & ~b)) << a << " - " << b;
    }
  }
}

TEST(ACharSet, KeepsRawBytesInADifference) {
  const CharSet last_raw = CharSet::of(first_raw_byte + last_byte);
  EXPECT_EQ(last_raw - CharSet::of('a'), last_raw);
  EXPECT_TRUE((last_raw - CharSet::of(first_raw_byte + last_byte)).empty());
}

}  // namespace
}  // namespace kleene::detail
