// String helpers; see text.hpp.
#include "workbench/io/text.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdio>
#include <utility>

namespace kleene::workbench {
namespace {

// A longer cell does not widen its column. It only pushes the rest of its own row to the right.
constexpr std::size_t max_column_width = 100;

constexpr std::size_t max_excerpt_length = 60;

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// The length in bytes of the control character that the text starts with, or 0. In UTF-8, a control
// character's last byte equals its code point.
std::size_t control_at(std::string_view text) {
  assert(!text.empty());
  const auto first = static_cast<unsigned char>(text.front());
  if (first < ' ' || first == 0x7F) return 1;
  return first == 0xC2 && text.size() > 1 && static_cast<unsigned char>(text[1]) < 0xA0 ? 2 : 0;
}

std::string control_escape(char code) {
  if (code == '\n' || code == '\t' || code == '\r') {
    return code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r";
  }
  std::array<char, sizeof "\\x{FF}"> text{};
  std::snprintf(text.data(), text.size(), "\\x{%X}", static_cast<unsigned char>(code));
  return text.data();
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  const std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
  return line;
}

std::size_t space_at(std::string_view text) {
  if (text.empty() || (text.front() > ' ' && text.front() < '\x7F')) return 0;
  // The byte-order mark is listed because it turns up in the middle of files that were
  // concatenated.
  for (const std::string_view space : {" ", "\t", "\n", "\r", "\f", "\v", "\x1A", "\u00A0",
                                       "\u200B", "\u202F", "\u3000", "\uFEFF"}) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view trim_front(std::string_view text) {
  while (const std::size_t size = space_at(text)) text.remove_prefix(size);
  return text;
}

std::string_view trim(std::string_view text) {
  text = trim_front(text);
  return text.substr(0, text.find_last_not_of(" \t\n\r") + 1);
}

std::string_view take_word(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && space_at(text.substr(size)) == 0) ++size;
  const std::string_view word = text.substr(0, size);
  text = trim_front(text.substr(size));
  return word;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool is_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::string shortened(std::string_view text, std::size_t characters) {
  std::size_t last_start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_continuation(text[at])) continue;
    if (characters-- == 0) return std::string(text.substr(0, last_start)) + "…";
    last_start = at;
  }
  return std::string(text);
}

bool has_control(std::string_view text) {
  while (!text.empty() && control_at(text) == 0) text.remove_prefix(1);
  return !text.empty();
}

bool has_space_or_control(std::string_view text) {
  while (!text.empty() && control_at(text) == 0 && space_at(text) == 0) text.remove_prefix(1);
  return !text.empty();
}

std::string without_controls(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t size = control_at(text);
    out += size == 0 ? std::string(1, text.front()) : control_escape(text[size - 1]);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return out;
}

std::string quote(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
  }
  return '"' + without_controls(escaped) + '"';
}

std::string quote_excerpt(std::string_view text) {
  return "'" + without_controls(shortened(text, max_excerpt_length)) + "'";
}

std::string display_word(std::string_view word) {
  if (word.empty()) return "ε";
  const bool is_plain = word != "ε" && word.front() != '"' && !has_space_or_control(word);
  return is_plain ? std::string(word) : quote(word);
}

std::string xml_text(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (std::string_view("&<>\"'\t\n\r").find(c) != std::string_view::npos) {
      out += c == '&'   ? "&amp;"
             : c == '<' ? "&lt;"
             : c == '>' ? "&gt;"
                        : "&#" + std::to_string(c) + ";";
    } else if (static_cast<unsigned char>(c) < ' ') {
      out += control_escape(c);
    } else {
      out += c;
    }
    // XML forbids these two characters. Changing the last byte turns either into U+FFFD.
    if (out.ends_with("\uFFFE") || out.ends_with("\uFFFF")) out.back() = '\xBD';
  }
  return out;
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural_ending) {
  return std::to_string(count) + " " + std::string(noun) +
         std::string(count == 1 ? "" : plural_ending);
}

std::vector<std::string> aligned(const Rows& rows) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::size_t width = count_characters(without_controls(row[i]));
      if (width <= max_column_width) widths[i] = std::max(widths[i], width);
    }
  }
  std::vector<std::string> lines;
  for (const std::vector<std::string>& row : rows) {
    std::string& line = lines.emplace_back();
    std::size_t padding = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = without_controls(row[i]);
      if (!cell.empty()) line.append(std::exchange(padding, 0), ' ').append(cell);
      padding += widths[i] - std::min(widths[i], count_characters(cell)) + 2;
    }
  }
  return lines;
}

}  // namespace kleene::workbench
