// UTF-8, in which overlong forms, surrogates and values above U+10FFFF are invalid. See utf8.hpp.
#include "unicode/utf8.hpp"

#include <array>
#include <bit>
#include <cassert>

namespace kleene::detail {
namespace {

// Indexed by the length of a sequence. A smaller value fits a shorter sequence, so it is overlong.
constexpr std::array<Symbol, max_utf8_length + 1> min_code_point_of_length{0, 0, 0x80, 0x800,
                                                                           0x10000};

}  // namespace

Decoded decode_utf8(std::string_view text, std::size_t position) {
  assert(position < text.size());
  const std::uint8_t lead = byte_at(text, position);
  if (lead <= last_ascii) return {lead, 1};

  // The lead byte starts with as many one bits as the sequence has bytes.
  const Decoded raw{first_raw_byte + lead, 1};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > max_utf8_length || length > text.size() - position) return raw;
  Symbol symbol = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const std::uint8_t byte = byte_at(text, position + i);
    if (!is_continuation(byte)) return raw;
    symbol = symbol << 6U | (byte & 0x3FU);
  }
  const bool valid = symbol >= min_code_point_of_length[length] && symbol <= last_code_point &&
                     !surrogates.contains(symbol);
  return valid ? Decoded{symbol, length} : raw;
}

Decoded decode_utf8_before(std::string_view text, std::size_t position) {
  assert(position > 0 && position <= text.size());
  std::size_t start = position - 1;
  while (start > 0 && position - start < max_utf8_length && is_continuation(byte_at(text, start))) {
    --start;
  }
  const Decoded character = decode_utf8(text.substr(0, position), start);
  if (start + character.length == position) return character;
  return {first_raw_byte + byte_at(text, position - 1), 1};
}

bool splits_character(std::string_view text, std::size_t position) {
  if (position >= text.size() || !is_continuation(byte_at(text, position))) return false;
  for (std::size_t back = 1; back < max_utf8_length && back <= position; ++back) {
    if (!is_continuation(byte_at(text, position - back))) {
      return decode_utf8(text, position - back).length > back;
    }
  }
  return false;
}

void append_utf8(std::string& text, Symbol symbol) {
  assert(symbol <= first_raw_byte + last_byte);
  if (symbol <= last_ascii || symbol >= first_raw_byte) {
    text += static_cast<char>(symbol & last_byte);
    return;
  }
  std::size_t length = max_utf8_length;
  while (symbol < min_code_point_of_length[length]) --length;
  // The lead byte is `length` one bits, a zero and the top bits. Each further byte holds six bits.
  text += static_cast<char>(0xFF00U >> length | symbol >> (6 * (length - 1)));
  for (std::size_t left = length - 1; left-- > 0;) {
    text += static_cast<char>(0x80U | (symbol >> (6 * left) & 0x3FU));
  }
}

bool is_valid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Decoded character = decode_utf8(text, at);
    if (!character.valid()) return false;
    at += character.length;
  }
  return true;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); at += decode_utf8(text, at).length) ++count;
  return count;
}

}  // namespace kleene::detail
