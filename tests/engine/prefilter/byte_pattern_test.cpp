// The translation of an Ast to bytes, and the bounds on what a BytePattern matches.
#include "prefilter/byte_pattern.hpp"

#include <gtest/gtest.h>

#include <utility>

#include "engine/prefilter/helpers.hpp"

namespace kleene::detail {
namespace {

using MinAndMax = std::pair<std::size_t, std::size_t>;

MinAndMax lengths_of(std::string_view pattern, Repertoire repertoire = Repertoire::all) {
  const LengthBounds bounds = length_bounds_of(bytes_of(pattern, repertoire));
  return {bounds.min, bounds.max};
}

TEST(LengthBounds, FollowConcatenationAlternationAndRepeats) {
  EXPECT_EQ(lengths_of("abc"), MinAndMax(3, 3));
  EXPECT_EQ(lengths_of("a|bcd"), MinAndMax(1, 3));
  EXPECT_EQ(lengths_of("(ab){2,5}c?"), MinAndMax(4, 11));
  EXPECT_EQ(lengths_of("(a+b*)+"), MinAndMax(1, LengthBounds::unbounded));
  EXPECT_EQ(lengths_of(R"(^\ba(?=b))"), MinAndMax(1, 1));
}

TEST(LengthBounds, CountBytesAndNotCharacters) {
  EXPECT_EQ(lengths_of("é€"), MinAndMax(5, 5));
  EXPECT_EQ(lengths_of("."), MinAndMax(1, 4));
  EXPECT_EQ(lengths_of(".", Repertoire::ascii), MinAndMax(1, 1));
}

TEST(LengthBounds, MayBeFixedInAsciiTextOnly) {
  const LengthBounds kiss = length_bounds_of(bytes_of("(?i)kiss"));  // the Kelvin sign is a `k`
  EXPECT_FALSE(kiss.is_fixed());
  EXPECT_TRUE(kiss.is_fixed_in_ascii());
  EXPECT_FALSE(length_bounds_of(bytes_of("ab?")).is_fixed_in_ascii());
}

TEST(BytePattern, NeverReadsTheLineTerminator) {
  EXPECT_EQ(length_bounds_of(bytes_of(R"([\t\n ])")).bytes, ByteSet::of('\t') | ByteSet::of(' '));
}

TEST(BytePattern, TestsOneSideOfAWordBoundaryNextToALetter) {
  const BytePattern pattern = bytes_of(R"(\ba)");
  ASSERT_EQ(pattern.parts().size(), 2);
  const BytePattern& boundary = pattern.parts().front();
  EXPECT_EQ(boundary.kind, BytePattern::Kind::behind);
  EXPECT_TRUE(boundary.set.contains(' '));
  EXPECT_FALSE(boundary.set.contains('_'));
}

TEST(BytePattern, LeavesOutANegativeLookAround) {
  const BytePattern pattern = bytes_of("a(?!b)");
  EXPECT_EQ(pattern.kind, BytePattern::Kind::byte);
  EXPECT_EQ(pattern.set, ByteSet::of('a'));
}

}  // namespace
}  // namespace kleene::detail
