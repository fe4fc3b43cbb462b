// ByteSet: ranges, set operations and enumeration.
#include "simd/byte_set.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace kleene::detail {
namespace {

std::vector<unsigned> members_of(const ByteSet& set) {
  std::vector<unsigned> members;
  set.for_each([&](unsigned byte) { members.push_back(byte); });
  return members;
}

TEST(ByteSet, RangeHoldsBothEndsAndNothingBeyond) {
  for (const unsigned first : {0U, 1U, 63U, 64U, 127U, 200U, 255U}) {
    for (const unsigned last : {0U, 62U, 63U, 64U, 128U, 254U, 255U}) {
      std::vector<unsigned> expected;
      for (unsigned byte = first; byte <= last; ++byte) expected.push_back(byte);
      const ByteSet set = ByteSet::range(first, last);
      EXPECT_EQ(members_of(set), expected);
      EXPECT_EQ(set.size(), expected.size());
      EXPECT_EQ(set.empty(), first > last);
    }
  }
}

TEST(ByteSet, HasUnionIntersectionAndComplement) {
  const ByteSet low = ByteSet::range(62, 64);
  const ByteSet high = ByteSet::range(64, 65);
  EXPECT_EQ(members_of(low | high), (std::vector<unsigned>{62, 63, 64, 65}));
  EXPECT_EQ(members_of(low & high), std::vector<unsigned>{64});
  EXPECT_EQ(members_of(~ByteSet::range(1, 254)), (std::vector<unsigned>{0, 255}));
  EXPECT_EQ(ByteSet::all().size(), 256);
}

}  // namespace
}  // namespace kleene::detail
