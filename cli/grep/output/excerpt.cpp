#include "grep/output/excerpt.hpp"

#include <cassert>

namespace kleene::grep {

Span excerpt(std::string_view line, Span focus, std::size_t columns, bool is_utf8) {
  assert(focus.begin <= focus.end && focus.end <= line.size());
  if (line.size() <= columns) return {0, line.size()};
  const auto is_inside_character = [&](std::size_t at) {
    return is_utf8 && at > 0 && at < line.size() && (line[at] & 0xC0) == 0x80;
  };
  Span window{focus.begin, focus.begin};
  // Each of these adds one character, and tells whether it can add another.
  const auto grow_right = [&] {
    if (columns == 0 || window.end == line.size()) return false;
    while (is_inside_character(++window.end)) {
    }
    return --columns > 0;
  };
  const auto grow_left = [&] {
    if (columns == 0 || window.begin == 0) return false;
    while (is_inside_character(--window.begin)) {
    }
    return --columns > 0;
  };
  while (window.end < focus.end && grow_right()) {
  }
  for (bool growing = true; growing;) {
    const bool grew_right = grow_right();
    growing = grow_left() || grew_right;
  }
  return window;
}

}  // namespace kleene::grep
