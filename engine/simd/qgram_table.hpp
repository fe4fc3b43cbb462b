#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

namespace kleene::detail {

/// What is known about grams, which are strings of up to eight bytes, under their hashes. Only
/// every `stride`-th position of a text is looked up, and its entry has a bit for each of as many.
struct QGramTable {
  static constexpr std::size_t max_gram_length = 8;
  static constexpr std::size_t max_stride = 4;
  /// A gram is hashed in halves, as vectors multiply 32 bits at a time.
  using Halves = std::array<std::uint32_t, 2>;
  static constexpr Halves multipliers{0x9E3779B1, 0x85EBCA6B};

  std::size_t stride = 1;  ///< 1, 2 or 4.
  std::size_t offset = 0;  ///< From the first position of a stride to the gram that is looked up.
  Halves ignored{};        ///< The bits of a gram that do not count.
  unsigned shift = 0;      ///< What leaves as many bits of a hash as index the entries.
  std::vector<std::uint8_t> entries;

  /// It reads `max_gram_length` bytes.
  [[nodiscard]] std::uint32_t index_of(const char* gram) const {
    Halves halves{};
    std::memcpy(halves.data(), gram, max_gram_length);
    return ((halves[0] | ignored[0]) * multipliers[0] +
            (halves[1] | ignored[1]) * multipliers[1]) >>
           shift;
  }
  /// The entry for the stride that starts there.
  [[nodiscard]] std::uint8_t entry_at(const char* text) const {
    return entries[index_of(text + offset)];
  }
};

}  // namespace kleene::detail
