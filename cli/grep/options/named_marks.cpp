#include "grep/options/named_marks.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>

namespace kleene::grep {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::array<std::string_view, 3> all_marks{utf8_mark, "\xFF\xFE", "\xFE\xFF"};
constexpr std::uint32_t mark_code_point = 0xFEFF;

// The number that an escape such as \xEF, \x{FEFF} or \357 stands for. `text` follows the
// backslash, and loses the escape.
std::optional<std::uint32_t> take_numeric_escape(std::string_view& text) {
  struct Form {
    std::string_view opening;
    int base;
    std::size_t max_digits;
  };
  constexpr std::size_t any = std::string_view::npos;
  for (const Form& form : {Form{"x{", 16, any}, Form{"N{U+", 16, any}, Form{"o{", 8, any},
                           Form{"x", 16, 2}, Form{"", 8, 3}}) {
    if (!text.starts_with(form.opening)) continue;
    const std::string_view digits = text.substr(form.opening.size(), form.max_digits);
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, form.base);
    if (error != std::errc()) break;
    text = {end, text.end()};
    if (form.max_digits == any && text.starts_with('}')) text.remove_prefix(1);
    return number;
  }
  return std::nullopt;
}

// The pattern with the escapes that could be part of a mark replaced by their bytes.
std::string with_escapes_resolved(std::string_view pattern, Encoding encoding) {
  std::string resolved;
  while (!pattern.empty()) {
    const char first = pattern.front();
    pattern.remove_prefix(1);
    const auto number = first == '\\' ? take_numeric_escape(pattern) : std::nullopt;
    if (number == mark_code_point) {
      resolved += utf8_mark;
    } else if (number && encoding == Encoding::bytes) {
      resolved += static_cast<char>(*number);
    } else {
      resolved += first;
      if (first == '\\' && !number && pattern.starts_with('\\')) pattern.remove_prefix(1);
    }
  }
  return resolved;
}

}  // namespace

void add_named_marks(std::span<const std::string_view> patterns, const Options& options,
                     std::vector<std::string_view>& marks) {
  std::string resolved;
  for (std::string_view pattern : patterns) {
    if (options.syntax == Syntax::perl)
      pattern = resolved = with_escapes_resolved(pattern, options.encoding);
    // A list may have millions of patterns, so most are ruled out by one quick look.
    unsigned char bits = 0;
    for (const char byte : pattern) bits |= static_cast<unsigned char>(byte);
    if (bits < 0x80) continue;
    for (const std::string_view mark : all_marks) {
      if (pattern.find(mark) != std::string_view::npos && std::ranges::count(marks, mark) == 0)
        marks.push_back(mark);
    }
  }
}

}  // namespace kleene::grep
