// iconv stops at an invalid character, but does not tell how long it is. Nor does it tell anything
// about an encoding, which may have dozens of names. Both are found out by trying.
//
// After an error the same place is tried once more, because some decoders have already passed the
// character. A shift sequence may have been lost, so the state is reset at the end of that line.
#include "common/converter.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <stdexcept>

#include "kleene/text.hpp"

namespace kleene::cli {
namespace {

constexpr std::string_view replacement_character = "\uFFFD";

// iconv gets this much at a time, so that the cost of an error does not grow with the chunk.
constexpr std::size_t max_part_size = std::size_t{4} << 10U;
// One byte of TSCII can be four characters.
constexpr std::size_t max_expansion = 12;

bool is_continuation(char byte) { return (static_cast<std::uint8_t>(byte) & 0xC0U) == 0x80; }

// How the encoding writes a character in mid-text; empty if it cannot.
std::string spelling_of(std::string_view character, const std::string& encoding) {
  Iconv encoder("UTF-8", encoding);
  std::string bytes;
  std::string_view newline = "\n";
  encoder.convert(newline, bytes);  // a byte-order mark or another preamble comes with this
  bytes.clear();
  encoder.convert(character, bytes);
  return bytes;
}

bool holds_letters_back(const std::string& encoding) {
  Iconv decoder(encoding, "UTF-8");
  std::string ignored;
  std::string held;
  for (unsigned value = 0; value <= UINT8_MAX; ++value) {
    const char byte = static_cast<char>(value);
    std::string_view text(&byte, 1);
    decoder.convert(text, ignored);
    decoder.reset(held);
  }
  return !held.empty();
}

}  // namespace

Iconv::Iconv(const std::string& from, const std::string& to)
    : descriptor_(iconv_open(to.c_str(), from.c_str())) {
  if (reinterpret_cast<std::intptr_t>(descriptor_) == -1) {
    throw std::runtime_error("unknown encoding '" + (to == "UTF-8" ? from : to) +
                             "' (iconv --list names them)");
  }
}

Iconv::Result Iconv::convert(std::string_view& text, std::string& out) {
  std::array<char, max_part_size * max_expansion> converted;
  while (!text.empty()) {
    char* from = const_cast<char*>(text.data());
    std::size_t unread = text.size();
    char* to = converted.data();
    std::size_t room = converted.size();
    const bool fails = iconv(descriptor_, &from, &unread, &to, &room) == SIZE_MAX;
    const int error = errno;
    out.append(converted.data(), converted.size() - room);
    text.remove_prefix(text.size() - unread);
    if (fails && error != E2BIG) return error == EINVAL ? Result::incomplete : Result::invalid;
  }
  return Result::done;
}

void Iconv::reset(std::string& out) {
  std::array<char, 64> held;
  char* to = held.data();
  std::size_t room = held.size();
  iconv(descriptor_, nullptr, nullptr, &to, &room);
  out.append(held.data(), held.size() - room);
}

Converter::Traits Converter::Traits::of(const std::string& encoding) {
  const std::string newline = spelling_of("\n", encoding);
  if (newline.size() > 1 && newline.find('\0') != std::string::npos)
    return {.unit_size = newline.size()};
  const std::string letter = spelling_of("é", encoding);
  const bool is_utf7 = letter.ends_with("AO");
  return {.newline = newline.size() == 1 ? std::optional(newline[0]) : std::nullopt,
          .is_utf8 = letter == "é",
          .resets_at_error = is_utf7 || holds_letters_back(encoding)};
}

std::string_view Converter::convert(std::string_view text, bool ends, std::string& out) {
  const std::size_t start = out.size();
  while (!text.empty()) {
    if (is_line_damaged_ && text[0] == traits_->newline) {
      iconv_.reset(out);
      is_line_damaged_ = false;
    }
    std::string_view part = text.substr(0, max_part_size);
    const std::size_t line_end =
        is_line_damaged_ ? part.find(*traits_->newline) : std::string_view::npos;
    part = part.substr(0, line_end);
    const bool is_all = part.size() == text.size();
    const bool may_go_on = line_end == std::string_view::npos && !(is_all && ends);

    const std::size_t size = part.size();
    const Iconv::Result result = iconv_.convert(part, out);
    text.remove_prefix(size - part.size());
    if (part.size() < size) is_reported_ = false;
    if (result == Iconv::Result::done) continue;
    if (result == Iconv::Result::incomplete && may_go_on) {
      if (is_all) break;
    } else if (is_reported_) {
      text.remove_prefix(pass_invalid(part, out));
      is_reported_ = false;
    } else {
      report_invalid(out);
    }
  }
  if (ends) iconv_.reset(out);
  replace_beyond_unicode(out, start);
  return text;
}

void Converter::report_invalid(std::string& out) {
  if (!traits_) traits_ = Traits::of(encoding_);
  if (traits_->resets_at_error) iconv_.reset(out);
  out += replacement_character;
  met_invalid_ = is_reported_ = true;
  is_line_damaged_ = traits_->newline.has_value();
}

// Passes the invalid character that the text starts with, and returns how many bytes it has used.
// The character has at most as many bytes as iconv needs to refuse it. If it was cut short, the
// last of those belong to the next character.
std::size_t Converter::pass_invalid(std::string_view text, std::string& out) {
  if (traits_->unit_size > 1) return std::min(traits_->unit_size, text.size());
  const auto try_converting = [&](std::string_view bytes) { return iconv_.convert(bytes, out); };
  if (text[0] == '\xFF') return 1;  // no encoding starts a longer character with it
  std::size_t size = 1;
  for (; size < text.size() && try_converting(text.substr(0, size)) == Iconv::Result::incomplete;
       ++size) {
    const auto next = static_cast<std::uint8_t>(text[size]);
    if (next <= ' ' || (traits_->is_utf8 && !is_continuation(text[size]))) break;
    if (next < 0x80 && try_converting(text.substr(size, 1)) == Iconv::Result::done) return size + 1;
  }
  return size;
}

// glibc lets numbers above U+10FFFF through from UCS-4 and from UTF-8.
void Converter::replace_beyond_unicode(std::string& out, std::size_t start) {
  if (is_valid_utf8(std::string_view(out).substr(start))) return;
  met_invalid_ = true;
  const std::string converted = out.substr(start);
  out.resize(start);
  for (auto begin = converted.begin(); begin != converted.end();) {
    const auto end = std::find_if_not(begin + 1, converted.end(), is_continuation);
    const std::string_view character(begin, end);
    out += is_valid_utf8(character) ? character : replacement_character;
    begin = end;
  }
}

}  // namespace kleene::cli
