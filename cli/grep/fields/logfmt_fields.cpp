#include "grep/fields/logfmt_fields.hpp"

#include <algorithm>

namespace kleene::grep {
namespace {

bool ends_word(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

}  // namespace

void LogfmtFields::read_value(Field& field) {
  field.is_quoted = at_ < end_ && *at_ == '"';
  if (field.is_quoted) {
    field.value = {at_ + 1, closing_quote(at_, end_)};
  } else {
    field.value = {at_, std::find_if(at_, end_, ends_word)};
  }
  at_ = field.value.data() + field.value.size();
  if (at_ < end_) ++at_;
}

bool LogfmtFields::next(Field& field) {
  while (at_ < end_) {
    const char* const begin = at_;
    while (at_ < end_ && !ends_word(*at_) && *at_ != '=' && *at_ != '"') ++at_;
    field.key = {begin, at_};
    const bool is_pair = at_ > begin && at_ < end_ && *at_ == '=';
    if (is_pair) ++at_;
    read_value(field);
    if (is_pair) return true;
  }
  return false;
}

std::optional<Field> find_logfmt_field(std::string_view line, std::string_view key) {
  LogfmtFields fields(line);
  for (Field field; fields.next(field);) {
    if (field.key == key) return field;
  }
  return std::nullopt;
}

}  // namespace kleene::grep
