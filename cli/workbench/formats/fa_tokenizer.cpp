// The tokens of a `.fa` line; see fa_tokenizer.hpp.
#include "workbench/formats/fa_tokenizer.hpp"

#include <algorithm>
#include <cassert>

#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// Whether the list ends in a comma that is not escaped by a backslash.
bool ends_in_comma(std::string_view list) {
  if (list.size() < 2 || list.back() != ',') return false;
  list.remove_suffix(1);
  return (list.size() - (list.find_last_not_of('\\') + 1)) % 2 == 0;
}

}  // namespace

FaTokenizer::FaTokenizer(std::string_view line, const AutomatonBuilder& builder)
    : rest_(trim_front(line)), builder_(&builder) {}

void FaTokenizer::skip(std::size_t bytes) { rest_ = trim_front(rest_.substr(bytes)); }

bool FaTokenizer::at_quoted() const {
  return rest_.starts_with('"') && rest_.find('"', 1) != std::string_view::npos;
}

bool FaTokenizer::take_char(char sign) {
  if (!rest_.starts_with(sign)) return false;
  skip(1);
  return true;
}

std::optional<std::string> FaTokenizer::keyword() const {
  const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_ascii_letter));
  if (word.empty() || !trim_front(rest_.substr(word.size())).starts_with(':')) return std::nullopt;
  return lowercase(word);
}

void FaTokenizer::take_keyword() {
  assert(keyword().has_value());
  skip(rest_.find(':') + 1);
}

std::string FaTokenizer::take_name() {
  if (rest_.starts_with('"')) return take_quoted();
  std::string name;
  for (std::size_t depth = 0; !rest_.empty() && space_at(rest_) == 0;) {
    const char c = rest_.front();
    if (c == ',' && depth == 0) break;
    if (c == '{' || c == '(' || c == '[') ++depth;
    if ((c == '}' || c == ')' || c == ']') && depth > 0) --depth;
    name += c;
    rest_.remove_prefix(1);
    if (c == ',') skip(0);
  }
  if (name.empty()) builder_->fail("a state's name is missing");
  if (has_control(name))
    builder_->fail("the name " + quote_excerpt(name) + " holds a control character");
  skip(0);
  return name;
}

// A quoted text has the same escapes as a label.
std::string FaTokenizer::take_quoted() {
  assert(rest_.starts_with('"'));
  std::string text;
  for (rest_.remove_prefix(1); !rest_.starts_with('"');) {
    if (rest_.empty()) builder_->fail("a closing quote is missing");
    std::size_t size = 1;
    if (rest_.front() != '\\') {
      text += rest_.front();
    } else {
      size = rest_.starts_with("\\x{") ? std::min(rest_.find('}'), rest_.size() - 1) + 1 : 2;
      const std::string_view escape = rest_.substr(0, size);
      try {
        text += MoveLabel::parse(escape).front().word();
      } catch (const Error& error) {
        builder_->fail("in quotes: " + std::string(error.message()));
      }
    }
    rest_.remove_prefix(std::min(size, rest_.size()));
  }
  skip(1);
  return text;
}

std::string_view FaTokenizer::take_word() { return workbench::take_word(rest_); }

std::string FaTokenizer::take_list() {
  std::string list(take_word());
  while (ends_in_comma(list) && !rest_.empty()) list += take_word();
  return list;
}

}  // namespace kleene::workbench
