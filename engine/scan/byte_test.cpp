#include "scan/byte_test.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace kleene::detail {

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

}  // namespace kleene::detail
