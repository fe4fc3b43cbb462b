// A key and its value, in a line of JSON or logfmt.
#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

namespace kleene::grep {

/// Both views point into the line, and escapes in them are not decoded.
struct Field {
  std::string_view key;
  std::string_view value;  ///< Without its quotes.
  bool is_quoted = false;

  [[nodiscard]] bool is_object() const { return !is_quoted && value.starts_with('{'); }
};

/// Where the string that starts after a quote at `open` is closed, or else `end`.
inline const char* closing_quote(const char* open, const char* end) {
  for (const char* at = open + 1; at < end; ++at) {
    at = static_cast<const char*>(std::memchr(at, '"', static_cast<std::size_t>(end - at)));
    if (at == nullptr) break;
    const char* escapes = at;
    while (escapes > open && escapes[-1] == '\\') --escapes;
    if ((at - escapes) % 2 == 0) return at;
  }
  return end;
}

}  // namespace kleene::grep
