// Encodes and decodes UTF-8, one character at a time. Decoding never fails: an invalid byte comes
// back as a raw-byte symbol (see `first_raw_byte`).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "unicode/char_set.hpp"

namespace kleene::detail {

inline constexpr Range surrogates{0xD800, 0xDFFF};
inline constexpr std::size_t max_utf8_length = 4;  ///< The most bytes that a character takes.

inline std::uint8_t byte_at(std::string_view text, std::size_t position) {
  return static_cast<std::uint8_t>(text[position]);
}

inline bool is_continuation(std::uint8_t byte) { return (byte & 0xC0U) == 0x80U; }

/// A character and its length. A byte that starts no valid sequence is a raw byte of length 1.
struct Decoded {
  Symbol symbol;
  std::size_t length;

  [[nodiscard]] bool valid() const { return symbol <= last_code_point; }
};

/// The character that starts at `position`, which is before the text's end.
Decoded decode_utf8(std::string_view text, std::size_t position);

/// The character that ends at `position`, which is after the text's start.
Decoded decode_utf8_before(std::string_view text, std::size_t position);

/// Whether `position` lies between two bytes of one valid character.
bool splits_character(std::string_view text, std::size_t position);

/// Appends a code point's encoding, or a raw byte as it is.
void append_utf8(std::string& text, Symbol symbol);

bool is_valid_utf8(std::string_view text);

/// Each invalid byte counts as one character.
std::size_t count_characters(std::string_view text);

}  // namespace kleene::detail
