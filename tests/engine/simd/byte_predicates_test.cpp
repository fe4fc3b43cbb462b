// Which bytes pass each form of a set that vectors can test.
#include "simd/byte_predicates.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <optional>

namespace kleene::detail {
namespace {

template <class Predicate>
ByteSet passing(const Predicate& predicate, unsigned buckets = 0xFF) {
  ByteSet set;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    if ((predicate.passed(static_cast<std::uint8_t>(byte)) & buckets) != 0) set.insert(byte);
  }
  return set;
}

// 0x00, 0x11, 0x22 and so on: no two share a nibble, so each needs a bucket of its own.
ByteSet diagonal(unsigned count) {
  ByteSet set;
  for (unsigned i = 0; i < count; ++i) set.insert(0x11 * i);
  return set;
}

TEST(MaskedByte, PassesExactlyItsSet) {
  for (const ByteSet& set :
       {ByteSet::of('x'), ByteSet::of('k') | ByteSet::of('K'), ByteSet::range('0', '7')}) {
    const std::optional<MaskedByte> test = MaskedByte::of(set);
    ASSERT_TRUE(test);
    EXPECT_EQ(passing(*test), set);
  }
}

TEST(MaskedByte, DoesNotExistForOtherSets) {
  EXPECT_FALSE(MaskedByte::of(ByteSet()));
  EXPECT_FALSE(MaskedByte::of(ByteSet::range('0', '9')));
  EXPECT_FALSE(MaskedByte::of(ByteSet::range('a', 'b')));  // they differ in two bits
}

TEST(LowNibbleTable, PassesEveryByteWithAMembersLowNibble) {
  LowNibbleTable table;
  table.add(ByteSet::of(0x61), 2);
  ByteSet expected;
  for (unsigned byte = 0x01; byte <= 0xF1; byte += 0x10) expected.insert(byte);
  EXPECT_EQ(passing(table, 0b100), expected);
  EXPECT_EQ(passing(table, 0b1111'1011), ByteSet());
}

TEST(NibbleTables, MixTheNibblesWithinABucket) {
  NibbleTables tables;
  tables.add(ByteSet::of(0x12) | ByteSet::of(0x34), 0);
  EXPECT_EQ(passing(tables),
            ByteSet::of(0x12) | ByteSet::of(0x14) | ByteSet::of(0x32) | ByteSet::of(0x34));
}

TEST(NibbleTables, AreExactForUpToEightDifferentRows) {
  const ByteSet hex = ByteSet::range('0', '9') | ByteSet::range('a', 'f');
  for (const ByteSet& set : {hex, ~ByteSet::of('\n'), diagonal(8)}) {
    EXPECT_EQ(passing(NibbleTables::of(set)), set);
  }
}

TEST(NibbleTables, WidenASetWithMoreRows) {
  EXPECT_EQ(passing(NibbleTables::of(diagonal(9))),
            diagonal(9) | ByteSet::of(0x08) | ByteSet::of(0x80));
}

TEST(Classifier, TellsOverlappingSetsApart) {
  const ByteSet digits = ByteSet::range('0', '9');
  const ByteSet hex = digits | ByteSet::range('a', 'f');
  Classifier sets;
  ASSERT_TRUE(sets.add(digits));
  ASSERT_TRUE(sets.add(hex));
  EXPECT_EQ(passing(sets.tables, sets.buckets_of[0]), digits);
  EXPECT_EQ(passing(sets.tables, sets.buckets_of[1]), hex);
  EXPECT_EQ(sets.buckets_of[1], 0b11);  // it shares the digits' bucket
}

TEST(Classifier, IsUnchangedByASetThatHasNoRoom) {
  Classifier sets;
  ASSERT_TRUE(sets.add(diagonal(7)));
  EXPECT_FALSE(sets.add(ByteSet::of(0xA1) | ByteSet::of(0xB2)));
  EXPECT_EQ(sets.count, 1);
  EXPECT_EQ(passing(sets.tables), diagonal(7));
}

}  // namespace
}  // namespace kleene::detail
