// RangeSequence: what it holds, and its limits.
#include "simd/range_sequence.hpp"

#include <gtest/gtest.h>

namespace kleene::detail {
namespace {

TEST(RangeSequence, KeepsEarlierSetsWhenALayerIsAdded) {
  const ByteSet hex = ByteSet::range('0', '9') | ByteSet::range('a', 'f');
  RangeSequence sequence;
  ASSERT_TRUE(sequence.append(ByteSet::of('#')));
  ASSERT_TRUE(sequence.append(hex));
  EXPECT_EQ(sequence.at(0), ByteSet::of('#'));
  EXPECT_EQ(sequence.at(1), hex);
  EXPECT_TRUE(sequence.matches("#9"));
  EXPECT_TRUE(sequence.matches("#a and more"));
  EXPECT_FALSE(sequence.matches("#g"));
  EXPECT_FALSE(sequence.matches("a9"));
}

TEST(RangeSequence, RefusesASetOfFiveRanges) {
  const ByteSet four = ByteSet::of('a') | ByteSet::of('c') | ByteSet::of('e') | ByteSet::of('g');
  RangeSequence sequence;
  EXPECT_TRUE(sequence.append(four));
  EXPECT_FALSE(sequence.append(four | ByteSet::of('i')));
  EXPECT_EQ(sequence.size, 1);
}

TEST(RangeSequence, HoldsSixtyFourSets) {
  RangeSequence sequence;
  for (int i = 0; i < 64; ++i) ASSERT_TRUE(sequence.append(ByteSet::of('a')));
  EXPECT_FALSE(sequence.append(ByteSet::of('a')));
}

}  // namespace
}  // namespace kleene::detail
