#include "grep/time/timestamp_parser.hpp"

#include <algorithm>

namespace kleene::grep {
namespace {

constexpr std::string_view months = "JanFebMarAprMayJunJulAugSepOctNovDec";
constexpr std::string_view weekdays = "MonTueWedThuFriSatSun";

bool is_digit(char sign) { return sign >= '0' && sign <= '9'; }
bool is_capital(char sign) { return sign >= 'A' && sign <= 'Z'; }
bool starts_word(std::string_view text) {
  return !text.empty() && (is_digit(text[0]) || is_capital(static_cast<char>(text[0] & ~0x20)));
}

}  // namespace

std::size_t TimestampParser::digits_ahead() const {
  return static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_digit) - rest_.begin());
}

bool TimestampParser::skip(char sign) {
  if (!rest_.starts_with(sign)) return false;
  rest_.remove_prefix(1);
  return true;
}

bool TimestampParser::skip(std::string_view text) {
  if (!rest_.starts_with(text)) return false;
  rest_.remove_prefix(text.size());
  return true;
}

bool TimestampParser::number(std::size_t digits, unsigned& value) {
  if (rest_.size() < digits) return false;
  value = 0;
  for (const char sign : rest_.substr(0, digits)) {
    if (!is_digit(sign)) return false;
    value = value * 10 + static_cast<unsigned>(sign - '0');
  }
  rest_.remove_prefix(digits);
  return true;
}

// One of some names of three letters; the first has position 1.
bool TimestampParser::name(std::string_view names, unsigned& position) {
  for (position = 1; !names.empty(); ++position, names.remove_prefix(3)) {
    if (rest_.starts_with(names[0]) && skip(names.substr(0, 3))) return true;
  }
  return false;
}

bool TimestampParser::year() {
  unsigned value = 0;
  if (!number(4, value)) return false;
  stamp_.year = static_cast<int>(value);
  return true;
}

bool TimestampParser::day() { return number(digits_ahead() == 1 ? 1 : 2, stamp_.day); }

bool TimestampParser::fraction() {
  const std::size_t digits = digits_ahead();
  std::chrono::microseconds weight = std::chrono::seconds(1);
  for (const char sign : rest_.substr(0, digits))
    stamp_.time_of_day += (weight /= 10) * (sign - '0');
  rest_.remove_prefix(digits);
  return digits > 0;
}

bool TimestampParser::time(bool has_colons) {
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  if (!number(has_colons && digits_ahead() == 1 ? 1 : 2, hour)) return false;
  if ((has_colons && !skip(':')) || !number(2, minute)) return false;
  const bool has_seconds =
      has_colons ? rest_.size() > 1 && is_digit(rest_[1]) && skip(':') : digits_ahead() > 0;
  if ((has_seconds && !number(2, second)) || digits_ahead() > 0) return false;
  stamp_.time_of_day = std::chrono::seconds((hour * 60 + minute) * 60 + second);
  if (has_seconds && rest_.size() > 1 && is_digit(rest_[1]) && (skip('.') || skip(','))) fraction();
  zone();

  const bool ends_day = stamp_.time_of_day == std::chrono::hours(24);
  return (hour < 24 || ends_day) && minute < 60 && second <= 60;
}

// What only looks like a zone, such as the `-1234` of a process, is left unread.
void TimestampParser::zone() {
  TimestampParser ahead = *this;
  const bool is_apart = ahead.skip(' ');
  const bool is_named = ahead.skip("UTC") || ahead.skip("GMT") || (!is_apart && ahead.skip('Z'));
  const int sign = ahead.skip('+') ? 1 : ahead.skip('-') ? -1 : 0;
  unsigned hours = 0;
  unsigned minutes = 0;
  if (sign != 0) {
    if (!ahead.number(2, hours)) return;
    const bool has_minutes =
        (ahead.rest_.size() > 1 && is_digit(ahead.rest_[1]) && ahead.skip(':')) ||
        ahead.digits_ahead() > 0;
    if (has_minutes ? !ahead.number(2, minutes) : is_apart && !is_named) return;
  }
  if ((sign == 0 && !is_named) || hours > 14 || minutes > 45 || minutes % 15 != 0 ||
      starts_word(ahead.rest_))
    return;
  stamp_.zone = sign * std::chrono::minutes(hours * 60 + minutes);
  rest_ = ahead.rest_;
}

bool TimestampParser::year_first(bool needs_time) {
  if (!year() || rest_.empty()) return false;
  const char separator = rest_[0];
  const bool is_basic = is_digit(separator);
  if (!is_basic && !skip('-') && !skip('/')) return false;
  if (!number(2, stamp_.month) || (!is_basic && !skip(separator)) || !number(2, stamp_.day))
    return false;
  if (!needs_time && rest_.empty()) return true;
  if (!skip('T') && (is_basic || !skip(' '))) return false;
  if (!is_basic) skip(' ');  // before an hour of one digit
  return time(!is_basic);
}

bool TimestampParser::day_first() {
  if (!day() || rest_.empty()) return false;
  const char separator = rest_[0];
  if (!skip(' ') && !skip('-') && !skip('/')) return false;
  return name(months, stamp_.month) && skip(separator) && year() && (skip(' ') || skip(':')) &&
         time(true);
}

bool TimestampParser::month_first() {
  unsigned weekday = 0;
  const bool has_weekday = name(weekdays, weekday);
  if ((has_weekday && !skip(' ')) || !name(months, stamp_.month) || !skip(' ')) return false;
  skip(' ');
  if (!day() || !skip(' ')) return false;
  if (digits_ahead() == 4) return year() && skip(' ') && time(true);
  if (!time(true)) return false;

  // Without a weekday this is syslog, whose next field is a host, and may be a number.
  if (!has_weekday || !skip(' ')) return true;
  while (!rest_.empty() && is_capital(rest_[0])) rest_.remove_prefix(1);  // the local zone's name
  skip(' ');
  return digits_ahead() != 4 || year();
}

}  // namespace kleene::grep
