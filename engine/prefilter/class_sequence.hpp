#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "prefilter/prefilter.hpp"
#include "simd/byte_set.hpp"

namespace kleene::detail {

/// A string of byte sets around a position. A literal is a shape whose sets have one member.
struct ClassSequence {
  static constexpr std::size_t max_length = 32;

  /// The first is for the byte `filter_context` before the position.
  std::vector<ByteSet> sets = std::vector(filter_context, ByteSet::all());

  [[nodiscard]] ByteSet at(std::size_t offset) const {
    return offset < sets.size() ? sets[offset] : ByteSet::all();
  }
  [[nodiscard]] bool matches(std::string_view text, std::size_t position) const;

  friend auto operator<=>(const ClassSequence&, const ClassSequence&) = default;
};

/// At most `limit` shapes, one of which fits wherever `first` and then `rest` match.
std::vector<ClassSequence> class_sequences_of(const BytePattern& first,
                                              std::span<const BytePattern> rest, std::size_t limit);

/// The narrowest shape that fits wherever one of these does.
ClassSequence merged(std::span<const ClassSequence> sequences);

}  // namespace kleene::detail
