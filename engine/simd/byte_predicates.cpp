// See byte_predicates.hpp.
#include "simd/byte_predicates.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <vector>

namespace kleene::detail {
namespace {

// The low and the high nibbles that pass one bucket, a bit for each.
using Nibbles = std::array<unsigned, 2>;

Nibbles nibbles_of(const NibbleTables& tables, unsigned bit) {
  Nibbles nibbles{};
  for (unsigned nibble = 0; nibble < 16; ++nibble) {
    nibbles[0] |= (tables.low[nibble] >> bit & 1U) << nibble;
    nibbles[1] |= (tables.high[nibble] >> bit & 1U) << nibble;
  }
  return nibbles;
}

void add_to_bucket(NibbleTables& tables, Nibbles nibbles, unsigned bit) {
  for (unsigned nibble = 0; nibble < 16; ++nibble) {
    tables.low[nibble] |= static_cast<std::uint8_t>((nibbles[0] >> nibble & 1U) << bit);
    tables.high[nibble] |= static_cast<std::uint8_t>((nibbles[1] >> nibble & 1U) << bit);
  }
}

}  // namespace

std::optional<MaskedByte> MaskedByte::of(const ByteSet& set) {
  unsigned in_some = 0;
  unsigned in_all = byte_values - 1;
  set.for_each([&](unsigned byte) {
    in_some |= byte;
    in_all &= byte;
  });
  // A mask fits only if the members show every combination of the bits in which they differ.
  const unsigned varying = in_some & ~in_all;
  if (set.size() != 1U << static_cast<unsigned>(std::popcount(varying))) return std::nullopt;
  return MaskedByte{static_cast<std::uint8_t>(varying), static_cast<std::uint8_t>(in_some)};
}

void LowNibbleTable::add(const ByteSet& set, unsigned bit) {
  assert(bit < bucket_count);
  set.for_each([&](unsigned byte) { low[byte % 16] |= static_cast<std::uint8_t>(1U << bit); });
}

NibbleTables NibbleTables::of(const ByteSet& set) {
  std::array<unsigned, 16> rows{};
  set.for_each([&](unsigned byte) { rows[byte / 16] |= 1U << (byte % 16); });
  NibbleTables tables;
  std::vector<unsigned> patterns;
  for (unsigned high = 0; high < 16; ++high) {
    if (rows[high] == 0) continue;
    const auto index = std::ranges::find(patterns, rows[high]) - patterns.begin();
    if (index == std::ssize(patterns)) patterns.push_back(rows[high]);
    add_to_bucket(tables, {rows[high], 1U << high}, static_cast<unsigned>(index % bucket_count));
  }
  return tables;
}

void NibbleTables::add(const ByteSet& set, unsigned bit) {
  assert(bit < bucket_count);
  set.for_each([&](unsigned byte) {
    low[byte % 16] |= static_cast<std::uint8_t>(1U << bit);
    high[byte / 16] |= static_cast<std::uint8_t>(1U << bit);
  });
}

bool Classifier::add(const ByteSet& set) {
  if (count == max_sets) return false;
  const NibbleTables alone = NibbleTables::of(set);
  Classifier grown = *this;
  for (unsigned own = 0; own < bucket_count; ++own) {
    const Nibbles part = nibbles_of(alone, own);
    if (part == Nibbles()) break;
    // Take a free bucket, or share one that another set has filled with the same bytes.
    unsigned bit = 0;
    for (; bit < bucket_count; ++bit) {
      const Nibbles taken = nibbles_of(grown.tables, bit);
      if (taken == Nibbles() || taken == part) break;
    }
    if (bit == bucket_count) return false;
    add_to_bucket(grown.tables, part, bit);
    grown.buckets_of[count] |= static_cast<std::uint8_t>(1U << bit);
  }
  ++grown.count;
  *this = grown;
  return true;
}

}  // namespace kleene::detail
