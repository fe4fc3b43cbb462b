// The hash table of a QGramFilter (see prefilter/qgram_filter.hpp), in the form that kernels read.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

namespace kleene::detail {

/// A q-gram is a substring of a fixed length q, here at most eight bytes. The text is cut into
/// strides, and one q-gram is looked up for each. Bit i of its entry says that a string may start
/// at byte i of the stride.
struct QGramTable {
  static constexpr std::size_t max_gram_length = 8;
  static constexpr std::size_t max_stride = 4;
  /// A q-gram is hashed in halves, as vectors multiply 32 bits at a time.
  using Halves = std::array<std::uint32_t, 2>;
  static constexpr Halves multipliers{0x9E3779B1, 0x85EBCA6B};

  std::size_t stride = 1;  ///< 1, 2 or 4.
  std::size_t offset = 0;  ///< From the first position of a stride to its q-gram.
  Halves ignored{};        ///< Bits that do not count: case, and the bytes beyond q.
  unsigned shift = 0;      ///< A hash shifted right by this is an index into `entries`.
  std::vector<std::uint8_t> entries;

  /// It reads `max_gram_length` bytes, whatever q is.
  [[nodiscard]] std::uint32_t index_of(const char* gram) const {
    Halves halves{};
    std::memcpy(halves.data(), gram, max_gram_length);
    return ((halves[0] | ignored[0]) * multipliers[0] +
            (halves[1] | ignored[1]) * multipliers[1]) >>
           shift;
  }
  /// The entry for the stride that starts at `text`.
  [[nodiscard]] std::uint8_t entry_at(const char* text) const {
    return entries[index_of(text + offset)];
  }
};

}  // namespace kleene::detail
