// Classes of ASCII characters. Unlike those of <cctype>, they do not depend on the locale.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace kleene::grep::ascii {

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_letter(char byte) { return is_lower(static_cast<char>(byte | 0x20)); }
constexpr bool is_alphanumeric(char byte) { return is_digit(byte) || is_letter(byte); }
constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr char to_lower(char byte) { return is_upper(byte) ? static_cast<char>(byte + 32) : byte; }

constexpr bool equals_in_any_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

/// How many of the text's first bytes are in the class.
template <bool (*is_member)(char)>
constexpr std::size_t count_leading(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_member(text[count])) ++count;
  return count;
}

}  // namespace kleene::grep::ascii
