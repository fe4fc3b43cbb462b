#include "grep/fields/json_fields.hpp"

#include <array>
#include <bit>
#include <cassert>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace kleene::grep {
namespace {

bool is_json_blank(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

// The compiler's vector type, which becomes SSE2 or NEON. Every processor of either kind has those.
using Bytes [[gnu::vector_size(16)]] = char;

Bytes load(const char* text) {
  Bytes bytes;
  std::memcpy(&bytes, text, sizeof bytes);
  return bytes;
}

// The index of the first lane in which a comparison holds, or the number of lanes.
template <class Lanes>
std::size_t first_set_lane(Lanes lanes) {
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
  if ((halves[0] | halves[1]) == 0) return sizeof lanes;
  const std::uint64_t half = halves[0] != 0 ? halves[0] : halves[1];
  const int zeros =
      std::endian::native == std::endian::little ? std::countr_zero(half) : std::countl_zero(half);
  return (halves[0] != 0 ? 0 : sizeof half) + static_cast<std::size_t>(zeros) / 8;
}

// How far the members of an object can be skipped in the search for a key: to its opening quote, or
// else 0. Most lines have no nested object before the key. Then the first `"key":` after a comma
// must be the key, as a quote within a string is escaped. That is faster than going from member to
// member.
std::size_t skip_to_key(std::string_view object, std::string_view key) {
  const std::size_t reach = key.size() + 1 + sizeof(Bytes);
  if (key.empty() || object.size() <= reach) return 0;
  const std::size_t last = object.size() - reach;
  for (std::size_t from = 1; from < last + sizeof(Bytes);) {
    const std::size_t begin = std::min(from, last);  // the last load overlaps the one before
    const char* const text = &object[begin];
    const Bytes here = load(text);
    const std::size_t lane =
        first_set_lane((here == '{') | ((here == '"') & (load(text + 1) == key[0]) &
                                        (load(text + key.size() + 1) == '"')));
    const std::size_t at = begin + lane;
    if (lane == sizeof(Bytes)) {
      from = at;
      continue;
    }
    if (at < from || object[at] == '{') return 0;
    const std::size_t comma = at - (object[at - 1] == ' ' ? 2 : 1);
    if (object.substr(at + 1, key.size()) == key)
      return object[comma] == ',' && object.substr(at + key.size() + 2).starts_with(':') ? at : 0;
    from = at + 1;
  }
  return 0;
}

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
  if (object.starts_with('{')) fields.skip_to(skip_to_key(object, path));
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
