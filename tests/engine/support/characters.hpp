// UTF-8 for the oracles. A sequence is valid if encoding its value gives the same bytes back.
#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string_view>

#include "engine/support/expression.hpp"
#include "kleene/options.hpp"

namespace kleene::test {

struct Character {
  char32_t value;
  std::size_t end;
};

/// Nothing at the end of the text, or at a byte that starts no valid character.
inline std::optional<Character> character_at(std::string_view text, std::size_t position,
                                             Encoding encoding) {
  if (position >= text.size()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(text[position]);
  if (lead < 0x80 || encoding == Encoding::bytes) return Character{lead, position + 1};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  const std::string_view bytes = text.substr(position, length);
  char32_t value = lead & (0xFFU >> length);
  for (const char byte : bytes.substr(1)) value = value << 6U | (static_cast<char32_t>(byte) & 63U);
  const bool exists = value < 0xD800 || (value > 0xDFFF && value <= 0x10FFFF);
  if (!exists || encoded(value, encoding) != bytes) return std::nullopt;
  return Character{value, position + length};
}

/// The valid character that holds the byte before the position.
inline std::optional<Character> character_before(std::string_view text, std::size_t position,
                                                 Encoding encoding) {
  for (std::size_t back = 1; back <= 4 && back <= position; ++back) {
    const std::optional<Character> character = character_at(text, position - back, encoding);
    if (character) return character->end >= position ? character : std::nullopt;
  }
  return std::nullopt;
}

inline bool is_inside_character(std::string_view text, std::size_t position, Encoding encoding) {
  const std::optional<Character> before = character_before(text, position, encoding);
  return before && before->end > position;
}

}  // namespace kleene::test
