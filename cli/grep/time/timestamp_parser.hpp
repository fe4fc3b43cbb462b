// Reads a timestamp by the pattern of its spelling. A pattern is made of these:
//
//   %Y %y  a year of four digits, or of two      %T  a clock: 14:05, 14:05:09.250 or 2:05:09 PM
//   %v     a year of either length               %U  a clock with dots or dashes: 14.05.09
//   %G     a year that another number might be   %C  a clock of digits alone: 1405 or 140509
//   %m %d  a month or day of one or two digits   %S  the same, with its seconds
//   %M %D  a month or day of two digits          %F  nothing, if the clock had a fraction
//   %b %a  the name of a month, or of a weekday  %z  a zone, if there is one
//   %o     "st", "nd", "rd" or "th", if there    %Z  a word in capitals, taken for a zone
//   %_     what parts a date from its clock      %s  an epoch in seconds, ms, µs or ns
//   [ab]   one of these characters               (a|b)  the first part that fits, or nothing
//
// A space stands for one or more, and `%(` for a parenthesis. Any other character stands for
// itself.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

#include "grep/time/timestamp.hpp"

namespace kleene::grep {

class TimestampParser {
 public:
  /// It reads from `start` on, and writes what it finds into `stamp`.
  TimestampParser(std::string_view text, std::size_t start, Timestamp& stamp)
      : begin_(text.data()), at_(begin_ + start), end_(begin_ + text.size()), stamp_(&stamp) {}

  /// Reads a whole pattern and sets the stamp's size. After a failure the parser is of no more use.
  bool match(std::string_view pattern);

  // Single parts, for --time-format. Each reads nothing unless it returns true.

  /// The digits after a decimal sign, which are added to the stamp's time.
  bool fraction();
  /// AM or PM, which changes the stamp's time. That must be before 13:00.
  bool meridiem();
  /// An offset, a known abbreviation or an IANA name, with or without a space before it.
  bool zone();
  /// A word in capitals, which is taken for the name of a zone.
  bool any_zone_name();
  /// An epoch of at least so many digits. Their number tells the unit.
  bool epoch(std::size_t min_digits, bool reads_fraction);
  [[nodiscard]] std::size_t position() const { return static_cast<std::size_t>(at_ - begin_); }

  /// How many bytes a weekday at the start takes, with its comma and spaces; or 0.
  static std::size_t weekday_size(std::string_view text);

  /// The fewest and the most digits that a text of this pattern can start with.
  static constexpr std::pair<std::size_t, std::size_t> leading_digits(std::string_view pattern) {
    std::size_t min = 0;
    std::size_t max = 0;
    for (; pattern.starts_with('%'); pattern.remove_prefix(2)) {
      const char code = pattern[1];
      if (code == 'm' || code == 'd' || code == 'T') return {min + 1, max + 2};
      if (code != 'Y' && code != 'M' && code != 'D') break;
      max = min += code == 'Y' ? 4 : 2;
    }
    return {min, max};
  }

 private:
  [[nodiscard]] std::string_view rest() const { return {at_, end_}; }
  /// The byte so far ahead, or NUL past the end.
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return ahead < static_cast<std::size_t>(end_ - at_) ? at_[ahead] : '\0';
  }
  bool skip(char byte) {
    if (at_ == end_ || *at_ != byte) return false;
    ++at_;
    return true;
  }
  bool skip(std::string_view text) {
    if (!rest().starts_with(text)) return false;
    at_ += text.size();
    return true;
  }
  bool number(std::size_t min_digits, std::size_t max_digits, unsigned& value);

  bool match_parts(std::string_view pattern);
  void match_optional(std::string_view alternatives);
  bool convert(char code);
  bool year(std::size_t digits);
  bool plausible_year();
  bool plausible_epoch();
  bool month_name();
  bool date_time_separator();
  bool clock(char separator);
  bool compact_clock(bool needs_seconds);
  bool end_clock(unsigned hour, unsigned minute, unsigned second, bool has_seconds);

  // These are in zone_parser.cpp.
  bool offset(bool is_apart, bool follows_name);
  [[nodiscard]] bool may_follow_bare_hours() const;
  bool zone_name();

  const char* begin_;
  const char* at_;
  const char* end_;
  Timestamp* stamp_;
  bool has_fraction_ = false;
};

}  // namespace kleene::grep
