#include "scan/byte_test.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace kleene::detail {
namespace {

constexpr unsigned test_count = 8;

ByteSet passing(const NibbleTables& tables, unsigned bit) {
  ByteSet set;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    if ((tables.passed(static_cast<std::uint8_t>(byte)) >> bit & 1U) != 0) set.insert(byte);
  }
  return set;
}

}  // namespace

std::optional<MaskedByte> MaskedByte::of(const ByteSet& set) {
  unsigned in_some = 0;
  unsigned in_all = byte_values - 1;
  set.for_each([&](unsigned byte) {
    in_some |= byte;
    in_all &= byte;
  });
  const unsigned varying = in_some & ~in_all;
  if (set.size() != 1U << static_cast<unsigned>(std::popcount(varying))) return std::nullopt;
  return MaskedByte{static_cast<std::uint8_t>(varying), static_cast<std::uint8_t>(in_some)};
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
    tables.add(set & ByteSet::range(high * 16, high * 16 + 15), static_cast<unsigned>(index % 8));
  }
  return tables;
}

void NibbleTables::add(const ByteSet& set, unsigned bit) {
  set.for_each([&](unsigned byte) {
    low[byte % 16] |= static_cast<std::uint8_t>(1U << bit);
    high[byte / 16] |= static_cast<std::uint8_t>(1U << bit);
  });
}

bool Classifier::add(const ByteSet& set) {
  if (count == max_sets) return false;
  const NibbleTables alone = NibbleTables::of(set);
  Classifier grown = *this;
  for (unsigned own = 0; own < test_count; ++own) {
    const ByteSet part = passing(alone, own);
    if (part.empty()) break;
    // The same test may serve several sets.
    unsigned bit = 0;
    for (; bit < test_count; ++bit) {
      const ByteSet taken = passing(grown.tables, bit);
      if (taken.empty() || taken == part) break;
    }
    if (bit == test_count) return false;
    grown.tables.add(part, bit);
    grown.tests_of[count] |= static_cast<std::uint8_t>(1U << bit);
  }
  ++grown.count;
  *this = grown;
  return true;
}

}  // namespace kleene::detail
