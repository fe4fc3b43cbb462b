// Class sequences: literals generalized to a set of bytes at each position.
//
// They are read off the start of a BytePattern, as other engines extract literal prefixes. Choices
// and short repeats are multiplied out, so `a[0-9](b|cd)` gives `a[0-9]b` and `a[0-9]cd`. A
// sequence is cut short at a loop, or where there would be too many.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "prefilter/prefilter.hpp"
#include "simd/byte_set.hpp"

namespace kleene::detail {

/// The sets that the bytes around a position must be in.
struct ClassSequence {
  /// In bytes from the position on. A look-ahead may add one more set.
  static constexpr std::size_t max_length = 32;

  /// The first set is for the byte `filter_context` before the position. The sets before the
  /// position come from assertions such as `^` and `\b`.
  std::vector<ByteSet> sets = std::vector(filter_context, ByteSet::all());

  [[nodiscard]] ByteSet at(std::size_t offset) const {
    return offset < sets.size() ? sets[offset] : ByteSet::all();
  }
  /// Beyond its ends, the text is taken to consist of `padding_byte`.
  [[nodiscard]] bool matches(std::string_view text, std::size_t position) const;

  friend auto operator<=>(const ClassSequence&, const ClassSequence&) = default;
};

/// At most `limit` sequences, sorted, one of which matches wherever `first` and then `rest` match.
std::vector<ClassSequence> class_sequences_of(const BytePattern& first,
                                              std::span<const BytePattern> rest, std::size_t limit);

/// The narrowest sequence that matches wherever one of `sequences` does.
ClassSequence merged(std::span<const ClassSequence> sequences);

}  // namespace kleene::detail
