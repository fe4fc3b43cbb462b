// Classifies bytes, and decides assertions from the classes; see look_context.hpp.
#include "automata/look_context.hpp"

#include <cassert>

#include "unicode/properties.hpp"

namespace kleene::detail {

LookContext TextFormat::context_of(Symbol symbol) const {
  assert(symbol <= end_of_text);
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
    case look_around:
      if (assertion.holds_before_ascii && after != LookContext::non_ascii) return true;
      return std::nullopt;
    case word_boundary:
    case not_word_boundary:
    case word_start:
    case word_end:
    case no_word_before:
    case no_word_after: break;
  }
  // One non-ASCII byte does not tell whether its character is a Unicode word character. An ASCII
  // assertion does not care, but a position between two such bytes may be inside a character, where
  // no assertion holds.
  const bool before_unknown = before == LookContext::non_ascii;
  const bool after_unknown = after == LookContext::non_ascii;
  if (assertion.words == WordRule::ascii ? before_unknown && after_unknown
                                         : before_unknown || after_unknown) {
    return std::nullopt;
  }
  return assertion.holds_between(before == LookContext::word, after == LookContext::word);
}

}  // namespace kleene::detail
