#include "automata/look_context.hpp"

#include "unicode/properties.hpp"

namespace kleene::detail {

Side TextFormat::side_of(Symbol symbol) const {
  if (symbol == end_of_text || ends_line(symbol)) return Side::edge;
  if (symbol == '\n') return Side::newline;
  if (symbol == '\r' && lines == LineEnding::crlf) return Side::carriage_return;
  if (symbol > last_ascii && encoding == Encoding::utf8) return Side::non_ascii;
  return is_ascii_word(symbol) ? Side::word : Side::other;
}

std::optional<bool> decide(Assertion assertion, Side before, Side after) {
  using enum Assertion::Kind;
  switch (assertion.kind) {
    case text_start: return before == Side::edge;
    case line_start: return before == Side::edge || before == Side::newline;
    case text_end:
    case line_end:
      if (after == Side::carriage_return) return std::nullopt;
      return after == Side::edge || (after == Side::newline && assertion.kind == line_end);
    case look_around: return std::nullopt;
    default: break;
  }
  // Between two non-ASCII bytes may be the middle of a character, where nothing holds.
  const bool before_unknown = before == Side::non_ascii;
  const bool after_unknown = after == Side::non_ascii;
  if (assertion.unicode ? before_unknown || after_unknown : before_unknown && after_unknown) {
    return std::nullopt;
  }
  return assertion.holds_between(before == Side::word, after == Side::word);
}

}  // namespace kleene::detail
