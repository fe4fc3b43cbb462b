#include "grep/input/ansi.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::grep {
namespace {

using namespace std::string_view_literals;

// The length of the sequence that the text starts with. A malformed one ends where it goes wrong.
std::size_t escape_size(std::string_view text) {
  assert(text.starts_with(escape_byte));
  std::size_t size = 1;
  const auto skip = [&](char low, char high) {
    const bool is_within = size < text.size() && text[size] >= low && text[size] <= high;
    size += is_within ? 1 : 0;
    return is_within;
  };
  // A control string, such as a window's title, a link, or the time that a CI agent gives a line.
  if (skip(']', '_') || skip('P', 'P') || skip('X', 'X')) {
    const std::size_t end = std::min(text.find_first_of("\a\x1B\n\0"sv, size), text.size());
    if (text.substr(end).starts_with('\a')) return end + 1;
    return text.substr(end).starts_with("\x1B\\") ? end + 2 : size;
  }
  const bool is_control_sequence = skip('[', '[');
  while (skip(' ', is_control_sequence ? '?' : '/')) {  // parameters and intermediate bytes
  }
  skip('0', '~');
  return size;
}

}  // namespace

void append_without_escapes(std::string_view text, std::string& out) {
  for (std::size_t at = text.find(escape_byte); at != std::string_view::npos;
       at = text.find(escape_byte)) {
    out += text.substr(0, at);
    text.remove_prefix(at + escape_size(text.substr(at)));
  }
  out += text;
}

}  // namespace kleene::grep
