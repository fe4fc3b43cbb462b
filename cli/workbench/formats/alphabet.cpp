// Parses an alphabet as people write it: `a b`, `a,b`, `ab`, `{a, b}` or `[a-z]`.
#include "workbench/formats/formats.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// Textbooks often use `#` as a letter. So it starts a comment only if a word of several characters
// comes at or after it.
std::string_view without_comment(std::string_view text) {
  std::string_view rest = text;
  while (!rest.empty() && rest.front() != '#') take_word(rest);
  const std::string_view before = text.substr(0, text.size() - rest.size());
  while (!rest.empty()) {
    std::string_view word = take_word(rest);
    if (word.ends_with(',') || word.ends_with('}')) word.remove_suffix(1);
    const bool is_list = word.starts_with("#,");
    if (count_characters(word) > 1 && !is_list) return before;
  }
  return text;
}

}  // namespace

Letters parse_alphabet(std::string_view text) {
  text = trim(without_comment(trim_front(text)));
  if (text.starts_with('{') && text.ends_with('}') && text != "{ }") {
    text = trim(text.substr(1, text.size() - 2));
  }
  Letters letters;
  while (!text.empty()) {
    std::string_view word = take_word(text);
    if (word.ends_with(',') && !word.ends_with("\\,")) word.remove_suffix(1);
    if (word.empty()) continue;
    for (const MoveLabel& label : MoveLabel::parse(word)) letters.add(label.letters());
  }
  return letters;
}

}  // namespace kleene::workbench
