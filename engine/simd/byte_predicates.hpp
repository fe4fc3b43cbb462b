// Sets of bytes in the forms that vector instructions can test.
//
// A byte shuffle looks up a 16-entry table in every lane at once, so a table can be indexed by a
// nibble (half a byte). Each bit of the entries is a test of its own, called a bucket. Hyperscan's
// Shufti and Teddy use the same tables.
//
// `max_probes` is how many tests of a kind the kernels can combine (see Probes in kernels.hpp). One
// more would cost more than the candidates that it saves.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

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

/// Eight buckets tested by one table look-up. The table sees only a byte's low nibble, which tells
/// most letters apart, and costs a third of what `NibbleTables` do.
struct LowNibbleTable {
  static constexpr std::size_t max_probes = 6;

  std::array<std::uint8_t, 16> low{};

  /// Makes bucket `bit` pass the set's members, and all other bytes with the same low nibbles.
  void add(const ByteSet& set, unsigned bit);
  /// A bit for each bucket that the byte passes.
  [[nodiscard]] std::uint8_t passed(std::uint8_t byte) const { return low[byte % 16]; }
};

/// Eight buckets tested by two look-ups. A byte passes a bucket if both its nibbles do.
struct NibbleTables {
  static constexpr std::size_t max_probes = 4;

  std::array<std::uint8_t, 16> low{};
  std::array<std::uint8_t, 16> high{};

  /// Tables in which each member of the set passes some bucket. Picture the bytes as a 16 by 16
  /// grid with a row for each high nibble. Equal rows of the set share a bucket, so no other byte
  /// passes unless the set has more than eight different rows.
  static NibbleTables of(const ByteSet& set);

  /// Makes bucket `bit` pass the set's members, and all other bytes made of their nibbles.
  void add(const ByteSet& set, unsigned bit);
  [[nodiscard]] std::uint8_t passed(std::uint8_t byte) const {
    return low[byte % 16] & high[byte / 16];
  }
};

/// Several sets that share one pair of look-ups. Each set is a union of some of the buckets.
struct Classifier {
  static constexpr std::size_t max_sets = 8;

  NibbleTables tables;
  std::size_t count = 0;
  std::array<std::uint8_t, max_sets>
      buckets_of{};  ///< For each set, a bit for each of its buckets.

  /// Returns false, and changes nothing, if there is no room. The first set always has room. A set
  /// may be widened, as by `NibbleTables::of`.
  bool add(const ByteSet& set);
};

}  // namespace kleene::detail
