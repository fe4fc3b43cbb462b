// Parses `--map`; see map_option.hpp.
#include "workbench/commands/map_option.hpp"

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// Splits the text at each separator that is not escaped by a backslash. The escapes are kept.
std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  bool is_escaped = false;
  for (const char c : text) {
    if (c == separator && !is_escaped) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
    is_escaped = c == '\\' && !is_escaped;
  }
  return parts;
}

// Parses one side of LETTER=WORD. It has the syntax of a move's label, but may not be a class.
std::string parse_map_word(std::string_view side) {
  if (trim(side).empty()) return "";
  const MoveLabel label = MoveLabel::parse(trim(side)).front();
  if (label.is_class())
    throw cli::UsageError("--map takes letters and words, not " + quote_excerpt(side));
  return label.word();
}

}  // namespace

std::vector<LetterImage> map_option(const CommandContext& context) {
  std::vector<LetterImage> map;
  for (const std::string& value : context.all_values("map")) {
    for (const std::string& entry : split(value, ',')) {
      const std::vector<std::string> sides = split(entry, '=');
      if (sides.size() != 2 || trim(sides[0]).empty()) {
        throw cli::UsageError("an entry of --map is LETTER=WORD, not " + quote_excerpt(entry));
      }
      map.push_back({parse_map_word(sides[0]), parse_map_word(sides[1])});
    }
  }
  if (map.empty()) throw cli::UsageError("a homomorphism is needed, as in --map a=ccc,b=,c=ab");
  return map;
}

}  // namespace kleene::workbench
