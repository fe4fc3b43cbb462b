// Formats a kleene::Error: the message, an excerpt of the pattern, and a caret under the mistake.
#include "kleene/error.hpp"

#include <algorithm>

#include "unicode/utf8.hpp"

namespace kleene {
namespace {

// The bytes of a long pattern that are quoted on each side of the mistake. Both sides together fit
// an 80-column terminal.
constexpr std::size_t quoted_context = 36;

std::string with_caret(std::string_view message, std::string_view pattern, Span span) {
  const std::size_t at = std::min(span.begin, pattern.size());
  std::size_t first = at - std::min(at, quoted_context);
  std::size_t last = std::min(pattern.size(), at + quoted_context);
  while (detail::splits_character(pattern, first)) --first;
  while (detail::splits_character(pattern, last)) ++last;

  // Control characters become spaces, so that the excerpt stays on one line above the caret.
  std::string quote(pattern.substr(first, last - first));
  std::ranges::replace_if(quote, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  const std::string cut = first > 0 ? "..." : "";
  const std::size_t indent = cut.size() + detail::count_characters(quote.substr(0, at - first));
  const std::size_t width = detail::count_characters(quote.substr(at - first, span.size()));
  return std::string(message) + "\n  " + cut + quote + (last < pattern.size() ? "..." : "") +
         "\n  " + std::string(indent, ' ') + '^' + std::string(width > 0 ? width - 1 : 0, '~');
}

}  // namespace

Error::Error(ErrorKind kind, std::string_view message)
    : std::runtime_error(std::string(message)), kind_(kind), message_size_(message.size()) {}

Error::Error(ErrorKind kind, std::string_view message, std::string_view pattern, Span span)
    : std::runtime_error(with_caret(message, pattern, span)),
      kind_(kind),
      message_size_(message.size()),
      span_(span) {}

}  // namespace kleene
