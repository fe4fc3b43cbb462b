// Sets of bytes in the forms that vector instructions can test.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "scan/byte_set.hpp"

namespace kleene::detail {

/// Passes the bytes b with `(b | ignored) == value`: one byte, or one letter in both cases.
struct MaskedByte {
  std::uint8_t ignored = 0;
  std::uint8_t value = 0;

  /// The test for exactly this set, if there is one.
  static std::optional<MaskedByte> of(const ByteSet& set);
  [[nodiscard]] bool passes(std::uint8_t byte) const { return (byte | ignored) == value; }
};

/// Eight tests at once, one a bit, by two table look-ups. A byte passes a test if its low and its
/// high nibble both do.
struct NibbleTables {
  std::array<std::uint8_t, 16> low{};
  std::array<std::uint8_t, 16> high{};

  /// Tables under which the set's members pass some test. Others do too only if the set's sixteen
  /// rows of sixteen bytes show more than eight patterns.
  static NibbleTables of(const ByteSet& set);

  /// Lets the set's members, and any byte made of their nibbles, pass test number `bit`.
  void add(const ByteSet& set, unsigned bit);
  [[nodiscard]] std::uint8_t passed(std::uint8_t byte) const {
    return low[byte % 16] & high[byte / 16];
  }
};

/// Several sets that are told apart by one look-up. Each is a union of some of the eight tests.
struct Classifier {
  static constexpr std::size_t max_sets = 8;

  NibbleTables tables;
  std::size_t count = 0;
  std::array<std::uint8_t, max_sets> tests_of{};

  /// Tells whether there was room. The first set always fits, widened as by `NibbleTables::of`.
  bool add(const ByteSet& set);
};

}  // namespace kleene::detail
