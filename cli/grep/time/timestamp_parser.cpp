// The parts of TimestampParser that read names, clocks and epochs.
#include "grep/time/timestamp_parser.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "grep/time/ascii.hpp"
#include "grep/time/leading_double.hpp"

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;
using namespace ascii;

constexpr auto month_names =
    std::to_array<std::string_view>({"january", "february", "march", "april", "may", "june", "july",
                                     "august", "september", "october", "november", "december"});
constexpr auto weekday_names = std::to_array<std::string_view>(
    {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});

// A word's first three letters as one number, in which case makes no difference.
constexpr std::uint32_t name_key(std::string_view word) {
  const auto byte = [&](std::size_t index) {
    return std::uint32_t{static_cast<unsigned char>(word[index])};
  };
  return byte(0) | byte(1) << 8U | byte(2) << 16U | 0x202020U;
}

struct NameMatch {
  unsigned number = 0;  // from 1; 0 if there is no match
  std::size_t size = 0;
};

// Finds the name that the text's first word is, or abbreviates to three letters or more.
template <const auto& names>
NameMatch find_name(std::string_view text) {
  static constexpr auto keys = [] {
    std::array<std::uint32_t, names.size()> all{};
    std::ranges::transform(names, all.begin(), name_key);
    return all;
  }();
  if (text.size() < 3) return {};
  const auto index =
      static_cast<std::size_t>(std::ranges::find(keys, name_key(text)) - keys.begin());
  if (index == keys.size()) return {};
  std::size_t size = 3;
  for (; size < text.size() && is_letter(text[size]); ++size) {
    if (size == names[index].size() || names[index][size] != to_lower(text[size])) return {};
  }
  return {static_cast<unsigned>(index + 1), size};
}

int next_year() {
  using namespace std::chrono;
  static const int year = static_cast<int>(year_month_day(floor<days>(system_clock::now())).year());
  return year + 1;
}

}  // namespace

std::size_t TimestampParser::weekday_size(std::string_view text) {
  const std::size_t size = find_name<weekday_names>(text).size;
  std::size_t end = size;
  while (size > 0 && end < text.size() && (text[end] == ',' || text[end] == ' ')) ++end;
  return end > size ? end : 0;
}

// Beside syslog's timestamp there may be a year, or a number that is a host, a process or a size.
// The year of date(1), which has a weekday, needs no such doubt.
bool TimestampParser::plausible_year() {
  const bool follows_clock = at_ > begin_ && at_[-1] == ' ' && stamp_->has_date();
  if (!year<4>()) return false;
  const bool goes_on =
      is_alphanumeric(peek()) || (peek() >= '-' && peek() <= '/' && is_alphanumeric(peek(1)));
  if (follows_clock && goes_on) return false;
  return has_weekday_ || (*stamp_->year >= 1970 && *stamp_->year <= next_year());
}

bool TimestampParser::month_name() {
  const NameMatch month = find_name<month_names>(rest());
  stamp_->month = month.number;
  at_ += month.size;
  return month.number != 0;
}

bool TimestampParser::weekday_name() {
  const NameMatch weekday = find_name<weekday_names>(rest());
  at_ += weekday.size;
  return weekday.number != 0;
}

bool TimestampParser::skip_ordinal() {
  if (!skip("st") && !skip("nd") && !skip("rd")) skip("th");
  return true;
}

bool TimestampParser::skip_number() {
  const std::size_t digits = count_leading<is_digit>(rest());
  at_ += digits;
  return digits > 0;
}

// As in `…T14:05`, `… - 14:05`, `…][14:05`, `…","14:05`, `… at 14:05` and `… time=14:05`.
bool TimestampParser::date_time_separator() {
  constexpr std::string_view marks = " \tTt,;|_-:/@[]\"";
  constexpr std::size_t max_marks = 4;
  const char* const begin = at_;
  if (!skip(" at") && !skip(", at")) skip(" time=");
  for (std::size_t count = 0; count < max_marks && !is_digit(peek()); ++count) {
    if (std::ranges::find(marks, peek()) == marks.end()) break;
    ++at_;
  }
  return at_ > begin;
}

bool TimestampParser::fraction() {
  unsigned microseconds = 0;
  unsigned weight = 100'000;
  if (number<3>(microseconds)) {
    microseconds *= 1000;
    weight = 100;
  } else if (!is_digit(peek())) {
    return false;
  }
  for (; is_digit(peek()); weight /= 10)
    microseconds += weight * static_cast<unsigned>(*at_++ - '0');
  stamp_->time += std::chrono::microseconds(microseconds);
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
    } else if (peek() == ':' && count_leading<is_digit>(rest().substr(1)) <= 3) {
      ++at_;  // a colon leads to a count of milliseconds, which may lack its leading zeros
      unsigned count = 0;
      if (!number<3>(count) && !number<2>(count)) number<1>(count);
      stamp_->time += std::chrono::milliseconds(count);
    }
  }
  // Most clocks are followed by something else, which one letter shows.
  const char letter = to_lower(peek(peek() == ' ' ? 1 : 0));
  if (letter == 'a' || letter == 'p' || letter == "\u202F"[0]) meridiem();
  return hour < 24 || stamp_->time == 24h;
}

bool TimestampParser::clock(char separator) {
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  if ((!number<2>(hour) && !number<1>(hour)) || !skip(separator)) return false;
  // Some programs drop leading zeros. But a single digit at the end of a line has been cut off.
  if (!number<2>(minute) && (peek(1) != separator || !number<1>(minute))) return false;
  const bool has_seconds = is_digit(peek(1)) && skip(separator);
  if (!has_seconds && separator != ':') return false;
  if (has_seconds && !number<2>(second) && (peek(1) < ' ' || !number<1>(second))) return false;
  return end_clock(hour, minute, second, has_seconds);
}

bool TimestampParser::is_before_clock() const {
  Timestamp unused;
  return TimestampParser(rest(), 0, unused).match<"%_%T">();
}

bool TimestampParser::compact_clock(bool needs_seconds) {
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  if (!number<2>(hour) || !number<2>(minute)) return false;
  const bool has_seconds = needs_seconds || is_digit(peek());
  return (!has_seconds || number<2>(second)) && end_clock(hour, minute, second, has_seconds);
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
  auto [value, size] = leading_double(rest(), "0123456789.eE+");
  if (value >= 1e12) value /= 1000;
  if (value < 1e9 || value >= 4e9) return false;
  at_ += size;
  const auto time =
      std::chrono::round<std::chrono::microseconds>(std::chrono::duration<double>(value));
  *stamp_ = {.year = 1970, .month = 1, .day = 1, .time = time, .offset = 0min};
  return true;
}

}  // namespace kleene::grep
