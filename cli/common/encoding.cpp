// Detection goes by the byte-order mark, or for UTF-16 without one by where the zero bytes are.
// A Converter does the converting, except from Windows-1252, which may be mixed with UTF-8.
#include "common/encoding.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "common/converter.hpp"
#include "kleene/text.hpp"

namespace kleene::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = 4096;

struct WideEncoding {
  std::string_view name;
  std::string_view mark;  // which is one code unit
  bool is_big_endian;

  [[nodiscard]] char32_t unit(std::string_view text, std::size_t index) const {
    const std::size_t size = mark.size();
    char32_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const char byte = text[index * size + (is_big_endian ? i : size - 1 - i)];
      value = value << 8U | static_cast<std::uint8_t>(byte);
    }
    return value;
  }
};

// UTF-32 comes first, as one of its marks starts with one of UTF-16's.
constexpr std::array<WideEncoding, 4> wide_encodings{{
    {"UTF-32LE", "\xFF\xFE\0\0"sv, false},
    {"UTF-32BE", "\0\0\xFE\xFF"sv, true},
    {"UTF-16LE", "\xFF\xFE", false},
    {"UTF-16BE", "\xFE\xFF", true},
}};
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// The characters for the bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Its five
// unused bytes keep their values.
constexpr std::u16string_view windows_1252_extras =
    u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

bool is_unusual_control(char32_t code) {
  return code < ' ' && (code < '\a' || code > '\r') && code != '\x1B';
}

bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
bool is_character(char32_t unit) { return unit <= 0x10FFFF && (unit & 0xFFFFU) < 0xFFFE; }
bool is_private(char32_t unit) { return unit >= 0xE000 && unit < 0xF900; }

// The letters of an alphabet other than ASCII mostly differ in their low byte alone.
bool are_neighbours(char32_t one, char32_t other) {
  return one != other && one >> 8U == other >> 8U && std::min(one, other) >= 0x80;
}

bool is_printable_ascii(char32_t byte) { return byte >= ' ' && byte <= '~'; }

// Four printable bytes in a row, which is what strings(1) takes for a string.
bool are_string(char32_t one, char32_t other) {
  return std::ranges::all_of(
      std::array<char32_t, 4>{one >> 8U, one & 0xFFU, other >> 8U, other & 0xFFU},
      is_printable_ascii);
}

// Binary data is full of such bytes. In text they spell a few letters, such as č and Д.
bool is_two_small_numbers(char32_t unit) { return unit >> 8U < ' ' && (unit & 0xFFU) < ' '; }

// Two ASCII letters read as a Chinese character in UTF-16. But real Chinese has other bytes too,
// and is not mixed with the rare characters that a letter and a space read as.
bool is_ascii_in_disguise(std::string_view text, const WideEncoding& encoding) {
  const auto is_plain = [](char byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n' || byte == '\r';
  };
  if (!std::ranges::all_of(text, is_plain)) return false;
  bool has_letter = false;
  bool has_space = false;
  for (std::size_t i = 0; i < text.size() / encoding.mark.size(); ++i) {
    const char32_t unit = encoding.unit(text, i);
    has_letter |= unit >> 8U >= 'N';
    has_space |= (unit >> 8U == ' ' && (unit & 0xFFU) >= 'A') || unit >> 8U == '\n';
  }
  return has_letter && has_space;
}

// Whether the bytes after a mark are text. Text may be damaged, so the evidence is weighed. For
// text speak line endings, ASCII, and neighbours from one alphabet. Against it speak controls, lone
// surrogates, numbers that stand for no character or for a private one, and small numbers in the
// company of a string.
bool is_text_after_mark(std::string_view text, const WideEncoding& encoding, char terminator) {
  constexpr std::size_t too_few_bytes_to_tell = 4;
  constexpr std::size_t units_per_tolerated_oddity = 100;
  if (text.size() <= too_few_bytes_to_tell) return true;
  text = text.substr(0, sample_bytes);
  const std::size_t units = text.size() / encoding.mark.size();
  std::size_t usual = 0;
  std::size_t odd = 0;
  std::size_t weighed = 0;
  std::size_t nuls = 0;
  std::size_t small_numbers = 0;
  bool has_string = false;
  char32_t previous = ' ';
  for (std::size_t i = 0; i < units; ++i) {
    const char32_t unit = encoding.unit(text, i);
    nuls = unit == 0 ? nuls + 1 : 0;
    if (nuls > 2) continue;  // a log may have a hole of any length
    ++weighed;
    if (unit == '\n' || (unit == static_cast<char32_t>(terminator) && nuls == 1)) {
      usual += 2;
    } else if (unit < 0x80) {
      ++(is_unusual_control(unit) ? odd : usual);
    } else if (is_high_surrogate(unit)) {
      odd += i + 1 < units && !is_low_surrogate(encoding.unit(text, i + 1)) ? 1U : 0U;
    } else if (is_low_surrogate(unit)) {
      ++(is_high_surrogate(previous) ? usual : odd);
    } else if (is_character(unit) && are_neighbours(unit, previous)) {
      ++usual;
    } else if (!is_character(unit) || (is_private(unit) && unit != previous)) {
      ++odd;
    } else if (is_two_small_numbers(unit)) {
      ++small_numbers;
    }
    has_string |= are_string(previous, unit);
    previous = unit;
  }
  if (has_string) odd += small_numbers;
  if (is_ascii_in_disguise(text, encoding)) return false;
  return 2 * odd <= usual || odd * units_per_tolerated_oddity <= weighed;
}

// Text in any script has some ASCII: line ends, spaces and digits. In UTF-16 each such code unit
// has a zero high byte, while zero low bytes are rare. Binary data gives itself away by NUL or
// other unusual control characters. `high_byte_index` is 1 for little-endian and 0 for big-endian.
bool looks_like_utf16(std::string_view start, std::size_t high_byte_index) {
  constexpr std::size_t min_ascii_units = 3;
  const std::size_t units = std::min(start.size(), sample_bytes) / 2;
  std::size_t ascii = 0;
  std::size_t low_zeros = 0;
  for (std::size_t i = 0; i < units; ++i) {
    const auto high = static_cast<std::uint8_t>(start[2 * i + high_byte_index]);
    const auto low = static_cast<std::uint8_t>(start[2 * i + 1 - high_byte_index]);
    if (high == 0 && is_unusual_control(low)) return false;
    ascii += high == 0 ? 1 : 0;
    low_zeros += low == 0 ? 1 : 0;
  }
  return ascii >= min_ascii_units && 4 * ascii >= units && 8 * low_zeros <= ascii;
}

void append_windows_1252(std::string_view text, std::string& out) {
  for (const char byte : text) {
    const unsigned value = static_cast<std::uint8_t>(byte);
    if (value < 0x80) {
      out += byte;
      continue;
    }
    const unsigned code =
        value - 0x80 < windows_1252_extras.size() ? windows_1252_extras[value - 0x80] : value;
    // UTF-8 takes three bytes from U+0800 on, and two below.
    if (code >= 0x800) out += static_cast<char>(0xE0U | code >> 12U);
    out += static_cast<char>(code >= 0x800 ? 0x80U | (code >> 6U & 0x3FU) : 0xC0U | code >> 6U);
    out += static_cast<char>(0x80U | (code & 0x3FU));
  }
}

void append_with_stray_bytes_repaired(std::string_view text, std::string& out) {
  const auto is_ascii = [](char byte) { return static_cast<std::uint8_t>(byte) < 0x80; };
  while (true) {
    const std::string_view ascii(text.begin(), std::ranges::find_if_not(text, is_ascii));
    out += ascii;
    text.remove_prefix(ascii.size());
    if (text.empty()) return;
    // A character of UTF-8 has as many bytes as its first has leading ones.
    const auto size = static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(text[0])));
    const bool is_valid = size > 1 && is_valid_utf8(text.substr(0, size));
    if (is_valid) {
      out += text.substr(0, size);
    } else {
      append_windows_1252(text.substr(0, 1), out);
    }
    text.remove_prefix(is_valid ? size : 1);
  }
}

// Copies the lines that are valid UTF-8, which most are, and leaves the others to `append_invalid`.
void append_lines(std::string_view text, std::string& out,
                  void (*append_invalid)(std::string_view, std::string&)) {
  out.reserve(out.size() + text.size());
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    if (is_valid_utf8(line)) {
      out += line;
    } else {
      append_invalid(line, out);
    }
    text.remove_prefix(line.size());
  }
}

}  // namespace

DetectedEncoding detect_encoding(std::string_view start, char terminator) {
  if (start.starts_with(utf8_mark)) return {"", utf8_mark.size()};
  for (const WideEncoding& encoding : wide_encodings) {
    if (!start.starts_with(encoding.mark)) continue;
    if (!is_text_after_mark(start.substr(encoding.mark.size()), encoding, terminator)) return {};
    return {encoding.name, encoding.mark.size()};
  }
  if (start.substr(0, 256).find('\0') == std::string_view::npos) return {};
  if (looks_like_utf16(start, 1)) return {"UTF-16LE"};
  return looks_like_utf16(start, 0) ? DetectedEncoding{"UTF-16BE"} : DetectedEncoding();
}

void append_repaired(std::string_view text, std::string& out) {
  append_lines(text, out, append_with_stray_bytes_repaired);
}

std::string decode_text(std::string_view bytes) {
  const DetectedEncoding encoding = detect_encoding(bytes);
  bytes.remove_prefix(encoding.mark_size);
  std::string text;
  if (encoding.name.empty()) {
    append_lines(bytes, text, append_windows_1252);
  } else {
    Converter(std::string(encoding.name)).convert(bytes, true, text);
  }
  return text;
}

}  // namespace kleene::cli
