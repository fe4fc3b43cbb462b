// The parts of TimestampParser that read what follows a clock and may be its zone. Messages follow
// clocks too, so what only looks like a zone, such as the `-1234` of a process, is left unread.
#include <algorithm>

#include "grep/time/ascii.hpp"
#include "grep/time/timestamp_parser.hpp"
#include "grep/time/zone_names.hpp"

namespace kleene::grep {
namespace {

using namespace ascii;

constexpr std::size_t max_abbreviation_size = 5;

bool is_in_iana_name(char byte) {
  return is_alphanumeric(byte) || byte == '/' || byte == '_' || byte == '-' || byte == '+';
}

}  // namespace

// ` +11` is a zone in `date` and in PostgreSQL's logs, but ` -12 degrees` is not.
bool TimestampParser::may_follow_bare_hours() const {
  if (at_ == end_ || peek() == ']' || peek() == ':' || peek() == '"' || peek() == ',') return true;
  if (peek() != ' ') return false;
  return peek(1) == '[' || (is_upper(peek(1)) && is_upper(peek(2))) ||
         count_leading<is_digit>(rest().substr(1)) == 4;
}

// Reads +01, +0100 or +01:00; after UTC or GMT also +1; and DB2's +060, which counts minutes.
bool TimestampParser::offset(bool is_apart, bool follows_name) {
  const int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
  if (sign == 0) return false;
  const std::size_t digits = count_leading<is_digit>(rest());
  if (digits == 0 || digits > 4) return false;
  const auto read = [this](std::size_t count) {
    int value = 0;
    for (; count > 0; --count) value = value * 10 + (*at_++ - '0');
    return value;
  };
  int hours = 0;
  int minutes = 0;
  if (digits == 3) {
    const bool is_db2 = !is_apart &&
                        position() == std::string_view("2024-03-17-14.05.09.250000+").size() &&
                        begin_[13] == '.';
    if (!is_db2) return false;
    minutes = read(3);
  } else {
    hours = read(std::min<std::size_t>(digits, 2));
    const bool has_minutes = digits == 4 || (is_digit(peek(1)) && is_digit(peek(2)) && skip(':'));
    if (has_minutes) minutes = read(2);
    const bool is_whole = follows_name || has_minutes ||
                          (digits == 2 && (!is_apart || hours < 10 || may_follow_bare_hours()));
    if (!is_whole || minutes > 45) return false;
  }
  if (hours > 14 || minutes % 15 != 0 || is_alphanumeric(peek())) return false;
  stamp_->offset = sign * std::chrono::minutes(hours * 60 + minutes);
  return true;
}

bool TimestampParser::zone_name() {
  const std::string_view word =
      rest().substr(0, count_leading<is_letter>(rest().substr(0, max_iana_area_size + 1)));
  at_ += word.size();
  if (peek() == '/' && is_upper(peek(1)) && is_iana_area(word)) {
    at_ += count_leading<is_in_iana_name>(rest());
    stamp_->zone_name = {word.data(), at_};
    return true;
  }
  const bool is_universal = word == "Z" || word == "UTC" || word == "GMT";
  if (is_universal && word != "Z") {
    const char* const end = at_;
    if (offset(false, true)) return true;
    at_ = end;
  }
  // A name that goes on, as `CET-1` or `MST.example.org` does, is that of something else.
  const bool goes_on =
      is_digit(peek()) || peek() == '_' || peek() == '=' ||
      (!is_universal && (peek() == '-' || peek() == '.') && is_alphanumeric(peek(1)));
  if (goes_on || (!is_universal && !is_zone_abbreviation(word))) return false;
  if (is_universal) {
    stamp_->offset = std::chrono::minutes(0);
  } else {
    stamp_->zone_name = word;
  }
  return true;
}

// After a tab or several spaces stands the next column, in which -1000 is likelier an amount.
inline bool TimestampParser::skip_gap_before_zone() {
  const std::size_t gap = count_leading<is_blank>(rest());
  const bool is_column = gap > 1 || peek() == '\t';
  if (is_column && peek(gap) == '-' && peek(gap + 1) != '0') return false;
  at_ += gap;
  return gap > 0;
}

bool TimestampParser::zone() {
  const char* const begin = at_;
  if (peek() == 'z' && !is_alphanumeric(peek(1))) {  // RFC 3339 allows the small letter
    stamp_->offset = std::chrono::minutes(0);
    return skip('z');
  }
  const bool is_apart = skip_gap_before_zone();
  const char close = skip('(') ? ')' : skip('[') ? ']' : '\0';
  const bool is_found =
      is_upper(peek()) ? zone_name() : (peek() == '+' || peek() == '-') && offset(is_apart, false);
  if (is_found && (close == '\0' || skip(close))) return true;
  at_ = begin;
  stamp_->offset.reset();
  stamp_->zone_name = {};
  return false;
}

bool TimestampParser::any_zone_name() {
  const std::size_t size = count_leading<is_upper>(rest());
  if (size < 2 || size > max_abbreviation_size || is_alphanumeric(peek(size))) return false;
  if (!stamp_->offset) stamp_->zone_name = rest().substr(0, size);
  at_ += size;
  return true;
}

}  // namespace kleene::grep
