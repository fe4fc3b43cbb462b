#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/look_context.hpp"
#include "simd/byte_set.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// A pattern in terms of bytes, as filters see it. It matches wherever the pattern does, and
/// perhaps elsewhere too: what bytes cannot express is left out or widened.
struct BytePattern {
  enum class Kind : std::uint8_t {
    byte,    ///< Reads a member of `set`.
    ahead,   ///< The next byte is a member.
    behind,  ///< The byte `distance` back is a member.
    sequence,
    choice,
    repeat,
  };

  Kind kind = Kind::sequence;
  std::uint32_t distance = 0;
  Count count;
  ByteSet set;
  std::vector<BytePattern> children;

  [[nodiscard]] const BytePattern& child() const { return children.front(); }
  /// The sketch as a sequence.
  [[nodiscard]] std::span<const BytePattern> parts() const {
    return kind == Kind::sequence ? std::span(children) : std::span(this, 1);
  }
};

/// The texts for which a sketch holds.
enum class Repertoire : std::uint8_t { all, ascii };

BytePattern byte_pattern_of(const Ast& ast, TextFormat format, Repertoire repertoire);

/// Bounds on a stretch of text: what it is made of, and how long it is.
struct LengthBounds {
  static constexpr std::size_t unbounded = Count::unbounded;

  ByteSet bytes;
  std::size_t min = 0;
  std::size_t max = 0;
  std::size_t max_ascii = 0;  ///< How many of its bytes can be ASCII.

  [[nodiscard]] bool is_fixed() const { return min == max && max != unbounded; }
  /// Whether it is `min` bytes long in ASCII text, as that of `(?i)kiss` or of `\w{3}` is.
  [[nodiscard]] bool is_fixed_in_ascii() const { return max_ascii <= min && min != unbounded; }
  [[nodiscard]] LengthBounds then(const LengthBounds& next) const;
  [[nodiscard]] LengthBounds or_else(const LengthBounds& other) const;
  [[nodiscard]] LengthBounds times(Count count) const;
};

/// What a sketch reads.
LengthBounds length_bounds_of(const BytePattern& pattern);

}  // namespace kleene::detail
