// Zero-width assertions, such as `^` and `\b`, as both the Ast and the NFA hold them.
#pragma once

#include <cassert>
#include <cstdint>

#include "unicode/properties.hpp"

namespace kleene::detail {

/// A condition on a position of the text. It consumes nothing.
struct Assertion {
  enum class Kind : std::uint8_t {
    text_start,  ///< In a search by lines, this holds at the start of each line.
    text_end,
    line_start,  ///< The text's start, or just after an LF.
    line_end,
    word_boundary,
    not_word_boundary,
    word_start,
    word_end,
    no_word_before,
    no_word_after,
    look_around,  ///< Only in an NFA. The Ast has a kind of node for it.
  };

  Kind kind = Kind::text_start;
  WordRule words = WordRule::ascii;  ///< What a word assertion takes for a word character.
  std::uint16_t index = 0;           ///< Which of an automaton's look-arounds is meant.
  /// Of a look-around: it can fail only before a non-ASCII character, as `(?!é)` can.
  bool holds_before_ascii = false;

  [[nodiscard]] bool is_word_assertion() const {
    return kind >= Kind::word_boundary && kind <= Kind::no_word_after;
  }

  /// Whether a word assertion holds, given which of its two neighbours are word characters.
  [[nodiscard]] bool holds_between(bool word_before, bool word_after) const {
    assert(is_word_assertion());
    switch (kind) {
      case Kind::word_boundary: return word_before != word_after;
      case Kind::not_word_boundary: return word_before == word_after;
      case Kind::word_start: return !word_before && word_after;
      case Kind::word_end: return word_before && !word_after;
      case Kind::no_word_before: return !word_before;
      case Kind::no_word_after: return !word_after;
      case Kind::text_start:
      case Kind::text_end:
      case Kind::line_start:
      case Kind::line_end:
      case Kind::look_around: break;
    }
    return false;
  }

  /// Packs the assertion into a number: 4 bits of kind, 2 of `words`, the flag, then the index.
  [[nodiscard]] std::uint32_t code() const {
    return std::uint32_t{index} << 7U | (holds_before_ascii ? 1U : 0U) << 6U |
           static_cast<std::uint32_t>(words) << 4U | static_cast<std::uint32_t>(kind);
  }
  static Assertion from_code(std::uint32_t code) {
    return {static_cast<Kind>(code & 15U), static_cast<WordRule>(code >> 4U & 3U),
            static_cast<std::uint16_t>(code >> 7U), (code >> 6U & 1U) != 0};
  }

  friend bool operator==(Assertion, Assertion) = default;
};

static_assert(static_cast<int>(Assertion::Kind::look_around) < 16, "code() has 4 bits for a kind");

}  // namespace kleene::detail
