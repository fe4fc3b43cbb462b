// Tables for validating UTF-8 with vectors, by the method of Keiser and Lemire.
//
// Nearly every fault in UTF-8 shows in a pair of adjacent bytes, and in only three of its nibbles:
// both of the first byte, and the high one of the second. Each nibble is looked up in a table that
// has a bit for each kind of fault. A bit that is set in all three results is a fault.
#pragma once

#include <array>
#include <cstdint>

#include "simd/byte_predicates.hpp"

namespace kleene::detail {

struct Utf8Pairs {
  /// Two continuation bytes in a row are a fault unless the second is byte 3 or 4 of a character.
  static constexpr std::uint8_t two_continuations = 0x80;

  NibbleTables first;
  std::array<std::uint8_t, 16> second{};
};

inline constexpr Utf8Pairs utf8_pairs = [] {
  Utf8Pairs tables;
  const auto add = [&](std::uint8_t kind, unsigned first_from, unsigned first_to,
                       unsigned second_from, unsigned second_to) {
    for (unsigned byte = first_from; byte <= first_to; ++byte) {
      tables.first.low[byte % 16] |= kind;
      tables.first.high[byte / 16] |= kind;
    }
    for (unsigned byte = second_from; byte <= second_to; ++byte) tables.second[byte / 16] |= kind;
  };
  add(0x01, 0xC0, 0xFF, 0x00, 0x7F);  // cut short
  add(0x01, 0xC0, 0xFF, 0xC0, 0xFF);
  add(0x02, 0x00, 0x7F, 0x80, 0xBF);  // continued without a start
  add(0x04, 0xC0, 0xC1, 0x80, 0xBF);  // overlong
  add(0x08, 0xE0, 0xE0, 0x80, 0x9F);
  add(0x10, 0xF0, 0xF0, 0x80, 0x8F);
  add(0x10, 0xF5, 0xFF, 0x80, 0x8F);  // past the last code point
  add(0x20, 0xF4, 0xFF, 0x90, 0xBF);
  add(0x40, 0xED, 0xED, 0xA0, 0xBF);  // a surrogate
  add(Utf8Pairs::two_continuations, 0x80, 0xBF, 0x80, 0xBF);
  return tables;
}();

}  // namespace kleene::detail
