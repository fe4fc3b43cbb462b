// The interpreter of patterns, and the parts that read dates and clocks.
#include "grep/time/timestamp_parser.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <cstdint>
#include <span>

#include "grep/time/ascii.hpp"

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;
using namespace ascii;

constexpr auto month_names =
    std::to_array<std::string_view>({"january", "february", "march", "april", "may", "june", "july",
                                     "august", "september", "october", "november", "december"});
constexpr auto weekday_names = std::to_array<std::string_view>(
    {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});

// The position, from 1, of the name that the word is or abbreviates to three letters or more; or 0.
unsigned find_name(std::span<const std::string_view> names, std::string_view word) {
  if (word.size() < 3) return 0;
  const char first = to_lower(word[0]);
  for (unsigned index = 0; index < names.size(); ++index) {
    if (names[index][0] == first && equals_in_any_case(word, names[index].substr(0, word.size())))
      return index + 1;
  }
  return 0;
}

// No longer than the longest name and one more letter.
std::string_view first_word(std::string_view text) {
  return text.substr(0, count_leading<is_letter>(text.substr(0, 10)));
}

int next_year() {
  using namespace std::chrono;
  static const int year = static_cast<int>(year_month_day(floor<days>(system_clock::now())).year());
  return year + 1;
}

}  // namespace

std::size_t TimestampParser::weekday_size(std::string_view text) {
  const std::string_view word = first_word(text);
  if (find_name(weekday_names, word) == 0) return 0;
  const std::size_t end = std::min(text.find_first_not_of(", ", word.size()), text.size());
  return end > word.size() ? end : 0;
}

inline bool TimestampParser::number(std::size_t min_digits, std::size_t max_digits,
                                    unsigned& value) {
  std::size_t digits = 0;
  unsigned sum = 0;
  for (; digits < max_digits && is_digit(peek(digits)); ++digits)
    sum = sum * 10 + static_cast<unsigned>(at_[digits] - '0');
  at_ += digits;
  value = sum;
  return digits >= min_digits;
}

// A year of two digits is one of 1969 to 2068, as in POSIX.
inline bool TimestampParser::year(std::size_t digits) {
  unsigned value = 0;
  if (!number(digits, digits, value)) return false;
  stamp_->year = static_cast<int>(digits == 4 ? value : value + (value < 69 ? 2000 : 1900));
  return true;
}

// After syslog's clock there may be a year, or a number that is a host, a process or a size. The
// year of date(1), which has a weekday, needs no such doubt.
bool TimestampParser::plausible_year() {
  const bool follows_clock = at_ > begin_ && at_[-1] == ' ';
  if (!year(4) || (follows_clock && (is_alphanumeric(peek()) || peek() == '-'))) return false;
  return (*stamp_->year >= 1970 && *stamp_->year <= next_year()) ||
         weekday_size({begin_, end_}) > 0;
}

bool TimestampParser::month_name() {
  const std::string_view word = first_word(rest());
  stamp_->month = find_name(month_names, word);
  at_ += word.size();
  return stamp_->month != 0;
}

// As in `…T14:05`, `… - 14:05`, `…][14:05`, `…","14:05`, `… at 14:05` and `… time=14:05`.
inline bool TimestampParser::date_time_separator() {
  constexpr std::string_view marks = " \tTt,;|_-:/@[]\"";
  constexpr std::size_t max_marks = 4;
  if ((peek() == ' ' || peek() == 'T') && is_digit(peek(1))) return skip(peek());
  const char* const begin = at_;
  if (!skip(" at") && !skip(", at")) skip(" time=");
  at_ += std::min(rest().substr(0, max_marks).find_first_not_of(marks),
                  std::min(rest().size(), max_marks));
  return at_ > begin;
}

bool TimestampParser::fraction() {
  constexpr std::array<unsigned, 7> scales{0, 100'000, 10'000, 1000, 100, 10, 1};
  const char* const begin = at_;
  unsigned value = 0;
  if (!number(1, 6, value)) return false;
  stamp_->time += std::chrono::microseconds(value * scales[static_cast<std::size_t>(at_ - begin)]);
  while (is_digit(peek())) ++at_;
  has_fraction_ = true;
  return true;
}

bool TimestampParser::meridiem() {
  const char* const begin = at_;
  // Java and JavaScript put a narrow no-break space there.
  if (!skip(' ')) skip("\u202F");
  const char letter = to_lower(peek());
  const std::size_t size = peek(1) == '.' ? 4 : 2;
  const bool is_there = (letter == 'a' || letter == 'p') && to_lower(peek(size / 2)) == 'm' &&
                        (size == 2 || peek(3) == '.') && !is_alphanumeric(peek(size)) &&
                        peek(size) != '_' && peek(size) != '=' && stamp_->time < 13h;
  at_ = is_there ? at_ + size : begin;
  if (is_there) stamp_->time = stamp_->time % 12h + (letter == 'p' ? 12h : 0h);
  return is_there;
}

// Checks a clock, and reads its fraction and its AM or PM. 24:00 and leap seconds are allowed.
inline bool TimestampParser::end_clock(unsigned hour, unsigned minute, unsigned second,
                                       bool has_seconds) {
  if (is_digit(peek()) || minute > 59 || second > 60) return false;
  stamp_->time = std::chrono::seconds((hour * 60 + minute) * 60 + second);
  if (has_seconds && is_digit(peek(1))) {
    if (skip('.') || skip(',')) {
      fraction();
    } else if (unsigned count = 0;
               peek() == ':' && count_leading<is_digit>(rest().substr(1)) <= 3) {
      ++at_;  // a colon leads to a count of milliseconds, which may lack its leading zeros
      number(1, 3, count);
      stamp_->time += std::chrono::milliseconds(count);
    }
  }
  if (hour <= 12) meridiem();
  return hour < 24 || stamp_->time == 24h;
}

inline bool TimestampParser::clock(char separator) {
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  if (!number(1, 2, hour) || !skip(separator)) return false;
  // Some programs drop leading zeros. But a single digit at the end of a line has been cut off.
  if (!number(peek(1) == separator ? 1 : 2, 2, minute)) return false;
  const bool has_seconds = is_digit(peek(1)) && skip(separator);
  if (has_seconds ? !number(peek(1) >= ' ' ? 1 : 2, 2, second) : separator != ':') return false;
  return end_clock(hour, minute, second, has_seconds);
}

bool TimestampParser::compact_clock(bool needs_seconds) {
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  if (!number(2, 2, hour) || !number(2, 2, minute)) return false;
  const bool has_seconds = needs_seconds || is_digit(peek());
  return (!has_seconds || number(2, 2, second)) && end_clock(hour, minute, second, has_seconds);
}

bool TimestampParser::epoch(std::size_t min_digits, bool reads_fraction) {
  constexpr std::size_t max_digits = 19;
  const std::size_t digits = count_leading<is_digit>(rest());
  if (digits < min_digits || digits == 0 || digits > max_digits || is_letter(peek(digits)))
    return false;
  // Up to 11 digits are seconds, and each three more are a finer unit.
  const std::size_t finer_digits = digits <= 11 ? 0 : (digits - 9) / 3 * 3;
  std::int64_t seconds = 0;
  for (const char* const end = at_ + (digits - finer_digits); at_ < end; ++at_)
    seconds = seconds * 10 + (*at_ - '0');
  *stamp_ = {
      .year = 1970, .month = 1, .day = 1, .time = std::chrono::seconds(seconds), .offset = 0min};
  if (finer_digits > 0 || (reads_fraction && is_digit(peek(1)) && skip('.'))) fraction();
  return true;
}

// A number is an epoch only if it is one of the years 2001 to 2096 in some unit. Some JSON writers
// print it as 1.710684309e+09.
bool TimestampParser::plausible_epoch() {
  if (peek() < '1' || peek() > '3') return false;
  if (peek(1) != '.') return count_leading<is_digit>(rest()) % 3 == 1 && epoch(10, true);
  double value = 0;
  const char* const end = std::from_chars(at_, end_, value, std::chars_format::scientific).ptr;
  if (value >= 1e12) value /= 1000;
  if (value < 1e9 || value >= 4e9) return false;
  at_ = end;
  const auto time =
      std::chrono::round<std::chrono::microseconds>(std::chrono::duration<double>(value));
  *stamp_ = {.year = 1970, .month = 1, .day = 1, .time = time, .offset = 0min};
  return true;
}

inline bool TimestampParser::convert(char code) {
  switch (code) {
    case 'Y': return year(4);
    case 'y': return year(2);
    case 'v': return year(is_digit(peek(2)) ? 4 : 2);
    case 'G': return plausible_year();
    case 'm': return number(1, 2, stamp_->month);
    case 'd': return number(1, 2, stamp_->day);
    case 'M': return number(2, 2, stamp_->month);
    case 'D': return number(2, 2, stamp_->day);
    case 'b': return month_name();
    case 'a': {
      const std::string_view word = first_word(rest());
      at_ += word.size();
      return find_name(weekday_names, word) != 0;
    }
    case 'o':
      if (is_lower(peek()) && !skip("st") && !skip("nd") && !skip("rd")) skip("th");
      return true;
    case '_': return date_time_separator();
    case 'T': return clock(':');
    case 'U': return clock(peek(2) == '-' ? '-' : '.');
    case 'C': return compact_clock(false);
    case 'S': return compact_clock(true);
    case 'F': return has_fraction_;
    case 'z':
      if (!stamp_->offset && stamp_->zone_name.empty()) zone();
      return true;
    case 'Z': return any_zone_name();
    case 's': return plausible_epoch();
    default: assert(code == '('); return skip(code);
  }
}

void TimestampParser::match_optional(std::string_view alternatives) {
  const char* const begin = at_;
  const Timestamp before = *stamp_;
  while (!alternatives.empty()) {
    const std::string_view part = alternatives.substr(0, alternatives.find('|'));
    if (match_parts(part)) return;
    at_ = begin;
    *stamp_ = before;
    alternatives.remove_prefix(std::min(part.size() + 1, alternatives.size()));
  }
}

bool TimestampParser::match_parts(std::string_view pattern) {
  const char* const pattern_end = pattern.data() + pattern.size();
  for (const char* part = pattern.data(); part < pattern_end; ++part) {
    if (*part == '%') {
      if (!convert(*++part)) return false;
    } else if (*part == '[') {
      bool is_member = false;
      for (const char byte = peek(); *++part != ']';) is_member |= *part == byte;
      if (!is_member) return false;
      ++at_;
    } else if (*part == '(') {
      const char* const close = std::find(part, pattern_end, ')');
      assert(close != pattern_end);
      match_optional({part + 1, close});
      part = close;
    } else if (!skip(*part)) {
      return false;
    } else if (*part == ' ') {
      while (skip(' ')) {
      }
    }
  }
  return true;
}

bool TimestampParser::match(std::string_view pattern) {
  // A pattern that ends in a number must not end within one.
  if (!match_parts(pattern) || (is_digit(peek()) && is_digit(at_[-1]))) return false;
  stamp_->size = position();
  return true;
}

}  // namespace kleene::grep
