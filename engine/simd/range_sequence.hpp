// A short sequence of byte sets, laid out so that vector instructions can compare all its positions
// with a text at once.
//
// A byte is in a range if `byte - first <= extent` in wrapping arithmetic. A layer holds one range
// for each position, and the set at a position is the union of its ranges in all layers.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "simd/byte_set.hpp"

namespace kleene::detail {

struct RangeSequence {
  static constexpr std::size_t max_length = 64;
  /// Enough for `\w`.
  static constexpr std::size_t max_layers = 4;

  /// Past the end of the sequence, a layer's ranges hold every byte.
  struct Layer {
    Layer() { extent.fill(byte_values - 1); }

    std::array<std::uint8_t, max_length> first{};
    std::array<std::uint8_t, max_length> extent{};  ///< How many bytes follow the first.
  };

  std::size_t size = 0;
  std::vector<Layer> layers{1};

  /// Adds a position. Returns false, and changes nothing, if the sequence is full or the set has
  /// more than `max_layers` ranges. The set must not be empty.
  bool append(const ByteSet& set);
  [[nodiscard]] ByteSet at(std::size_t position) const;
  /// Whether the text starts with a match of the sequence. It reads `size` bytes.
  [[nodiscard]] bool matches(const char* text) const;
};

}  // namespace kleene::detail
