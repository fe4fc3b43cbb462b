#include "grep/fields/json_fields.hpp"

#include <cassert>
#include <charconv>

namespace kleene::grep {
namespace {

bool is_json_blank(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

}  // namespace

JsonFields::JsonFields(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {
  at_ = text.starts_with('{') ? at_ + 1 : end_;
}

inline void JsonFields::skip_blanks() {
  while (at_ < end_ && is_json_blank(*at_)) ++at_;
}

inline std::string_view JsonFields::read_string() {
  assert(at_ < end_ && *at_ == '"');
  const std::string_view content(at_ + 1, closing_quote(at_, end_));
  at_ = content.data() + content.size();
  if (at_ < end_) ++at_;
  return content;
}

// A number, a literal, or an object or array with all that it holds.
std::string_view JsonFields::read_unquoted() {
  const char* const begin = at_;
  for (std::size_t depth = 0; at_ < end_;) {
    const char byte = *at_;
    const bool closes = byte == '}' || byte == ']';
    if (depth == 0 && (closes || byte == ',' || is_json_blank(byte))) break;
    if (byte == '"') {
      read_string();
      continue;
    }
    if (closes) --depth;
    if (byte == '{' || byte == '[') ++depth;
    ++at_;
  }
  return {begin, at_};
}

bool JsonFields::next(Field& field) {
  skip_blanks();
  if (at_ < end_ && *at_ == ',') ++at_;
  skip_blanks();
  if (at_ == end_ || *at_ != '"') return false;
  field.key = read_string();
  skip_blanks();
  if (at_ == end_ || *at_ != ':') return false;
  ++at_;
  skip_blanks();
  field.is_quoted = at_ < end_ && *at_ == '"';
  field.value = field.is_quoted ? read_string() : read_unquoted();
  return true;
}

std::optional<Field> find_json_field(std::string_view object, std::string_view path) {
  JsonFields fields(object);
  for (Field field; fields.next(field);) {
    if (field.key == path) return field;
    const std::size_t dot = field.key.size();
    if (field.is_object() && dot < path.size() && path[dot] == '.' && path.starts_with(field.key)) {
      if (const auto nested = find_json_field(field.value, path.substr(dot + 1))) return nested;
    }
  }
  return std::nullopt;
}

std::string decode_ascii_escapes(std::string_view string) {
  constexpr std::string_view letters = "\"\\/bfnrt";
  constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
  std::string decoded;
  for (std::size_t at = 0; at < string.size(); ++at) {
    const std::string_view escape = string[at] == '\\' ? string.substr(at + 1, 5) : "";
    unsigned code = 0;
    if (!escape.empty() && letters.find(escape[0]) != std::string_view::npos) {
      decoded += meanings[letters.find(escape[0])];
      ++at;
    } else if (escape.size() == 5 && escape[0] == 'u' &&
               std::from_chars(escape.begin() + 1, escape.end(), code, 16).ptr == escape.end() &&
               code < 0x80) {
      decoded += static_cast<char>(code);
      at += escape.size();
    } else {
      decoded += string[at];
    }
  }
  return decoded;
}

}  // namespace kleene::grep
