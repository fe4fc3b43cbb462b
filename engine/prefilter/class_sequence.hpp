#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "simd/byte_set.hpp"
#include "prefilter/prefilter.hpp"

namespace kleene::detail {

/// A string of byte sets around a position. A literal is a shape whose sets have one member.
struct Shape {
  static constexpr std::size_t longest = 32;

  /// The first is for the byte `filter_context` before the position.
  std::vector<ByteSet> sets = std::vector(filter_context, ByteSet::all());

  [[nodiscard]] ByteSet at(std::size_t offset) const {
    return offset < sets.size() ? sets[offset] : ByteSet::all();
  }
  [[nodiscard]] bool fits(std::string_view text, std::size_t position) const;

  friend auto operator<=>(const Shape&, const Shape&) = default;
};

/// At most `limit` shapes, one of which fits wherever `first` and then `rest` match.
std::vector<Shape> shapes_of(const Sketch& first, std::span<const Sketch> rest, std::size_t limit);

/// The narrowest shape that fits wherever one of these does.
Shape merged(std::span<const Shape> shapes);

}  // namespace kleene::detail
