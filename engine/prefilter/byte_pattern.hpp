// The pattern as prefilters see it: a regular expression over bytes.
//
// It over-approximates the Ast. It matches wherever the Ast does, and perhaps elsewhere too, since
// what is hard to say in bytes is left out or widened. For example, a large Unicode class
// becomes a first byte and up to three continuation bytes, and a negative look-around is dropped.
//
// Deeply nested parts are widened too. So the tree is low, and its users may recurse over it.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/look_context.hpp"
#include "simd/byte_set.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// A part that is higher is widened to a repeat of its bytes.
inline constexpr std::uint32_t max_byte_pattern_height = 24;

struct BytePattern {
  enum class Kind : std::uint8_t {
    byte,      ///< Reads a member of `set`.
    ahead,     ///< Asserts that the next byte is a member.
    behind,    ///< Asserts that the byte `distance` back is a member.
    sequence,  ///< Without children, it matches the empty string.
    choice,
    repeat,
  };

  Kind kind = Kind::sequence;
  std::uint32_t distance = 0;
  Count count;
  ByteSet set;
  std::vector<BytePattern> children;
  std::uint32_t height = 1;  ///< At most a few more than `max_byte_pattern_height`.

  /// The body of a repeat, or the first child.
  [[nodiscard]] const BytePattern& child() const {
    assert(!children.empty());
    return children.front();
  }
  /// The children of a sequence, or else the pattern itself as the only part.
  [[nodiscard]] std::span<const BytePattern> parts() const {
    return kind == Kind::sequence ? std::span(children) : std::span(this, 1);
  }
};

/// The texts for which a BytePattern must be right. For ASCII text alone, it can be simpler.
enum class Repertoire : std::uint8_t { all, ascii };

BytePattern byte_pattern_of(const Ast& ast, TextFormat format, Repertoire repertoire);

/// What is known about the strings that a part of a pattern matches: their bytes and their lengths.
struct LengthBounds {
  static constexpr std::size_t unbounded = Count::unbounded;

  ByteSet bytes;
  std::size_t min = 0;
  std::size_t max = 0;
  std::size_t max_ascii = 0;  ///< The most ASCII bytes that a string can have.

  [[nodiscard]] bool is_fixed() const { return min == max && max != unbounded; }
  /// Whether the length is always `min` in ASCII text, as it is for `(?i)kiss` and for `\w{3}`.
  [[nodiscard]] bool is_fixed_in_ascii() const { return max_ascii <= min && min != unbounded; }
  /// The bounds of a concatenation, an alternation and a repeat.
  [[nodiscard]] LengthBounds then(const LengthBounds& next) const;
  [[nodiscard]] LengthBounds or_else(const LengthBounds& other) const;
  [[nodiscard]] LengthBounds times(Count count) const;
};

LengthBounds length_bounds_of(const BytePattern& pattern);

}  // namespace kleene::detail
