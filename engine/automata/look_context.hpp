// How a DFA decides assertions such as `^` and `\b`. Nearly all of them depend only on the kinds of
// byte on the two sides of a position. A DFA state remembers the kind of the last byte, and the
// step sees the kind of the next. The remaining assertions are deferred (see search_step.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "kleene/options.hpp"
#include "syntax/assertion.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// The symbol that a search reads after the last byte.
inline constexpr Symbol end_of_text = last_byte + 1;

/// The kind of byte on one side of a position.
enum class LookContext : std::uint8_t {
  edge,  ///< The text ends there, or the line if lines are searched.
  newline,
  carriage_return,  ///< Only where lines may end in CRLF: an edge if an LF follows it.
  word,             ///< An ASCII word character.
  non_ascii,        ///< Only in UTF-8.
  other,
};
inline constexpr std::size_t look_context_count = 6;

/// How a search reads its text.
struct TextFormat {
  Encoding encoding = Encoding::utf8;
  std::optional<LineEnding> lines;  ///< Set if each line is a text of its own.

  [[nodiscard]] bool ends_line(Symbol symbol) const {
    return lines && symbol == terminator(*lines);
  }
  [[nodiscard]] LookContext context_of(Symbol symbol) const;

  static constexpr std::uint8_t terminator(LineEnding ending) {
    return ending == LineEnding::nul ? '\0' : '\n';
  }
};

/// Whether the assertion holds between two contexts; nothing if they are not enough to tell.
std::optional<bool> decide(Assertion assertion, LookContext before, LookContext after);

}  // namespace kleene::detail
