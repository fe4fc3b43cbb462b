#include "automata/look_context.hpp"

#include "unicode/properties.hpp"

namespace kleene::detail {

LookContext TextFormat::context_of(Symbol symbol) const {
  if (symbol == end_of_text || ends_line(symbol)) return LookContext::edge;
  if (symbol == '\n') return LookContext::newline;
  if (symbol == '\r' && lines == LineEnding::crlf) return LookContext::carriage_return;
  if (symbol > last_ascii && encoding == Encoding::utf8) return LookContext::non_ascii;
  return is_ascii_word(symbol) ? LookContext::word : LookContext::other;
}

std::optional<bool> decide(Assertion assertion, LookContext before, LookContext after) {
  using enum Assertion::Kind;
  switch (assertion.kind) {
    case text_start: return before == LookContext::edge;
    case line_start: return before == LookContext::edge || before == LookContext::newline;
    case text_end:
    case line_end:
      if (after == LookContext::carriage_return) return std::nullopt;
      return after == LookContext::edge ||
             (after == LookContext::newline && assertion.kind == line_end);
    case look_around: return std::nullopt;
    default: break;
  }
  // Between two non-ASCII bytes may be the middle of a character, where nothing holds.
  const bool before_unknown = before == LookContext::non_ascii;
  const bool after_unknown = after == LookContext::non_ascii;
  if (assertion.unicode ? before_unknown || after_unknown : before_unknown && after_unknown) {
    return std::nullopt;
  }
  return assertion.holds_between(before == LookContext::word, after == LookContext::word);
}

}  // namespace kleene::detail
