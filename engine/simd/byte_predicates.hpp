// Sets of bytes in the forms that vector instructions can test. Of each kind, another probe
// beyond `max_probes` costs more than the candidates that it saves.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "simd/byte_set.hpp"

namespace kleene::detail {

/// How many tests a nibble table runs at once: one for each bit of its entries.
inline constexpr unsigned bucket_count = 8;

/// Passes the bytes b with `(b | ignored) == value`: one byte, or one letter in both cases.
struct MaskedByte {
  static constexpr std::size_t max_probes = 4;

  std::uint8_t ignored = 0;
  std::uint8_t value = 0;

  /// The test for exactly this set, if there is one.
  static std::optional<MaskedByte> of(const ByteSet& set);
  [[nodiscard]] std::uint8_t passed(std::uint8_t byte) const {
    return (byte | ignored) == value ? 1 : 0;
  }
};

/// Eight tests at once, one a bit, by one table look-up. They see only a byte's low nibble, which
/// tells most letters apart, and cost a third of what `NibbleTables` do.
struct LowNibbleTable {
  static constexpr std::size_t max_probes = 6;

  std::array<std::uint8_t, 16> low{};

  /// Lets the set's members, and all bytes with their low nibbles, pass test number `bit`.
  void add(const ByteSet& set, unsigned bit);
  [[nodiscard]] std::uint8_t passed(std::uint8_t byte) const { return low[byte % 16]; }
};

/// The same by two look-ups. A byte passes a test if its low and its high nibble both do.
struct NibbleTables {
  static constexpr std::size_t max_probes = 4;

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

/// A set for each byte of a short text. Each set is a union of ranges, one from each layer.
struct RangeSequence {
  static constexpr std::size_t max_length = 64;
  /// Enough for `\w`.
  static constexpr std::size_t max_layers = 4;

  /// Past the row's end its ranges hold every byte.
  struct Layer {
    Layer() { extent.fill(byte_values - 1); }

    std::array<std::uint8_t, max_length> first{};
    std::array<std::uint8_t, max_length> extent{};  ///< How many bytes follow the first.
  };

  std::size_t size = 0;
  std::vector<Layer> layers{1};

  /// Tells whether there was room. The set must not be empty.
  bool append(const ByteSet& set);
  [[nodiscard]] ByteSet at(std::size_t position) const;
  /// Whether the text starts with the row. It reads `size` bytes.
  [[nodiscard]] bool matches(const char* text) const;
};

}  // namespace kleene::detail
