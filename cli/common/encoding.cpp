// Detection goes by the byte-order mark, or for UTF-16 without one by where the zero bytes are.
// iconv does the converting, except from Windows-1252, which is converted here line by line.
#include "common/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <stdexcept>

#include "kleene/text.hpp"

namespace kleene::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view replacement_character = "\uFFFD";

// UTF-32's marks come first, as one of them starts with one of UTF-16's.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> byte_order_marks{{
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
    {"\xEF\xBB\xBF", ""},
}};

// The characters for the bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Its five
// unused bytes keep their values.
constexpr std::u16string_view windows_1252_extras =
    u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

// Text in any script has some ASCII: line ends, spaces and digits. In UTF-16 each such code unit
// has a zero high byte, while zero low bytes are rare. Binary data gives itself away by NUL or
// other unusual control characters. `high_byte_index` is 1 for little-endian and 0 for big-endian.
bool looks_like_utf16(std::string_view start, std::size_t high_byte_index) {
  constexpr std::size_t sample_bytes = 4096;
  constexpr std::size_t min_ascii_units = 3;
  const std::size_t units = std::min(start.size(), sample_bytes) / 2;
  std::size_t ascii = 0;
  std::size_t low_zeros = 0;
  for (std::size_t i = 0; i < units; ++i) {
    const auto high = static_cast<std::uint8_t>(start[2 * i + high_byte_index]);
    const auto low = static_cast<std::uint8_t>(start[2 * i + 1 - high_byte_index]);
    const bool unusual_control = low < ' ' && (low < '\a' || low > '\r') && low != '\x1B';
    if (high == 0 && unusual_control) return false;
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

// The size of the encoding's code unit. After an invalid sequence, conversion skips one unit.
std::size_t unit_size_of(std::string name) {
  std::erase(name, '-');
  for (char& letter : name) letter = static_cast<char>(letter | 0x20);
  if (name.starts_with("utf32") || name.starts_with("ucs4")) return 4;
  return name.starts_with("utf16") || name.starts_with("ucs2") ? 2 : 1;
}

}  // namespace

DetectedEncoding detect_encoding(std::string_view start) {
  for (const auto& [mark, name] : byte_order_marks) {
    if (start.starts_with(mark)) return {name, mark.size()};
  }
  if (start.substr(0, 256).find('\0') == std::string_view::npos) return {};
  if (looks_like_utf16(start, 1)) return {"UTF-16LE"};
  return looks_like_utf16(start, 0) ? DetectedEncoding{"UTF-16BE"} : DetectedEncoding();
}

Converter::Converter(const std::string& encoding)
    : descriptor_(iconv_open("UTF-8", encoding.c_str())), unit_size_(unit_size_of(encoding)) {
  if (reinterpret_cast<std::intptr_t>(descriptor_) == -1) {
    throw std::runtime_error("unknown encoding '" + encoding + "' (iconv --list names them)");
  }
}

Converter::~Converter() { iconv_close(descriptor_); }

std::string_view Converter::convert(std::string_view text, bool ends, std::string& out) {
  constexpr std::size_t spare_bytes = 64;
  for (bool flushed = !ends; !text.empty() || !flushed;) {
    const std::size_t used = out.size();
    out.resize(used + 2 * text.size() + spare_bytes);
    char* from = const_cast<char*>(text.data());
    std::size_t unread = text.size();
    char* to = out.data() + used;
    std::size_t room = out.size() - used;
    // A last call without input flushes a letter that iconv held back in case an accent followed.
    flushed |= text.empty();
    const std::size_t result =
        iconv(descriptor_, text.empty() ? nullptr : &from, &unread, &to, &room);
    const int error = result == static_cast<std::size_t>(-1) ? errno : 0;
    out.resize(out.size() - room);
    text.remove_prefix(text.size() - unread);
    // EINVAL is an incomplete character at the end, and EILSEQ an invalid one. After E2BIG the loop
    // just makes more room.
    if (error == EINVAL && !ends) break;
    if (error == EINVAL || error == EILSEQ) {
      met_invalid_ = true;
      out += replacement_character;
      text.remove_prefix(error == EINVAL ? text.size() : std::min(text.size(), unit_size_));
    }
  }
  return text;
}

void append_repaired(std::string_view text, char terminator, std::string& out) {
  out.reserve(out.size() + text.size());
  while (!text.empty()) {
    const std::string_view line =
        text.substr(0, std::min(text.find(terminator), text.size() - 1) + 1);
    if (is_valid_utf8(line)) {
      out += line;
    } else {
      append_windows_1252(line, out);
    }
    text.remove_prefix(line.size());
  }
}

std::string decode_text(std::string_view bytes) {
  const DetectedEncoding encoding = detect_encoding(bytes);
  bytes.remove_prefix(encoding.mark_size);
  std::string text;
  if (encoding.name.empty()) {
    append_repaired(bytes, '\n', text);
  } else {
    Converter(std::string(encoding.name)).convert(bytes, true, text);
  }
  return text;
}

}  // namespace kleene::cli
