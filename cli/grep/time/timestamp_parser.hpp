// Reads a timestamp by the pattern of its spelling. A pattern is made of these:
//
//   %Y %y %v  a year of four digits, of two, or of either
//   %G        a year of four digits; from 1970 to next year, unless a weekday came first
//   %m %d     a month or a day, of one or two digits
//   %M %D     a month or a day, of two digits
//   %b %a     the name of a month or of a weekday
//   %o        "st", "nd", "rd" or "th", if there is one
//   %/ %=     a dash, a slash or a dot; and the same one again
//   %_        the separator between a date and its clock
//   %T        a clock: 14:05, 14:05:09.250 or 2:05:09 PM
//   %U        a clock with dots or dashes: 14.05.09
//   %C %S     a clock of digits alone; %S must have seconds
//   %z        a zone, if there is one
//   %K        the name of a zone
//   %Z        a word in capitals, taken for a zone; only if a weekday came first
//   %s        an epoch in seconds, ms, µs or ns
//   %n        any number
//   %F %N     nothing; but %F fails unless the clock had a fraction, and %N if a clock follows
//   [ab]      one of these characters
//   (a|b)     the first alternative that fits, or nothing
//
// A space stands for one or more, and `%(` for a parenthesis. Any other character stands for
// itself.
//
// Patterns are template arguments, so each becomes straight-line code. A time range runs this on
// every line, and interpreting the patterns took up to twice as many instructions.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "grep/time/ascii.hpp"
#include "grep/time/timestamp.hpp"

namespace kleene::grep {

/// A string literal as a template argument.
template <std::size_t size>
struct Pattern {
  // NOLINTNEXTLINE(google-explicit-constructor): a literal must convert by itself
  constexpr Pattern(const char (&literal)[size]) { std::ranges::copy(literal, characters.begin()); }
  [[nodiscard]] constexpr std::string_view view() const { return {characters.data(), size - 1}; }
  /// The first position of `wanted` from `from` on, or `to` if there is none before that. Under
  /// UBSan, g++ cannot evaluate `string_view::find` at compile time.
  [[nodiscard]] constexpr std::size_t find(char wanted, std::size_t from, std::size_t to) const {
    while (from < to && characters[from] != wanted) ++from;
    return from;
  }

  std::array<char, size> characters{};
};

class TimestampParser {
 public:
  /// It reads from `start` on, and writes what it finds into `stamp`. If a pattern is to be
  /// matched, only a weekday may come before the start.
  TimestampParser(std::string_view text, std::size_t start, Timestamp& stamp)
      : begin_(text.data()), at_(begin_ + start), end_(begin_ + text.size()), stamp_(&stamp) {}

  /// Reads a whole pattern and sets the stamp's size. After a failure the parser is of no more use.
  template <Pattern pattern>
  bool match() {
    has_weekday_ = at_ > begin_;
    if (!match_parts<pattern, 0, pattern.view().size()>()) return false;
    stamp_->size = position();
    return !ascii::is_digit(peek()) ||
           !ascii::is_digit(at_[-1]);  // it must not end within a number
  }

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

 private:
  // Reads the part of the pattern between two positions.
  template <Pattern pattern, std::size_t from, std::size_t to>
  bool match_parts() {
    constexpr std::string_view parts = pattern.view().substr(from, to - from);
    if constexpr (parts.empty()) {
      return true;
    } else if constexpr (parts[0] == '%') {
      return convert<parts[1]>() && match_parts<pattern, from + 2, to>();
    } else if constexpr (parts[0] == '[') {
      constexpr std::size_t close = pattern.find(']', from, to);
      return skip_any<pattern, from + 1, close>() && match_parts<pattern, close + 1, to>();
    } else if constexpr (parts[0] == '(') {
      constexpr std::size_t close = pattern.find(')', from, to);
      match_optional<pattern, from + 1, close>();
      return match_parts<pattern, close + 1, to>();
    } else {
      if (!skip(parts[0])) return false;
      while (parts[0] == ' ' && skip(' ')) {
      }
      return match_parts<pattern, from + 1, to>();
    }
  }

  template <Pattern pattern, std::size_t from, std::size_t to>
  bool skip_any() {
    if constexpr (from == to) {
      return false;
    } else {
      return skip(pattern.view()[from]) || skip_any<pattern, from + 1, to>();
    }
  }

  // Reads the first alternative that fits.
  template <Pattern pattern, std::size_t from, std::size_t to>
  void match_optional() {
    constexpr std::size_t bar = pattern.find('|', from, to);
    constexpr std::size_t conversion = pattern.find('%', from, bar);
    const char* const begin = at_;
    if (match_parts<pattern, from, conversion>() && match_conversions<pattern, conversion, bar>())
      return;
    at_ = begin;
    if constexpr (bar < to) match_optional<pattern, bar + 1, to>();
  }

  // Reads an alternative from its first conversion on, if it has one.
  template <Pattern pattern, std::size_t from, std::size_t to>
  bool match_conversions() {
    if constexpr (from == to) {
      return true;
    } else {
      return may_convert<pattern.view()[from + 1]>() && match_on_copy<pattern, from, to>();
    }
  }

  // As `match_parts`, but a failure leaves the stamp as it was.
  template <Pattern pattern, std::size_t from, std::size_t to>
  bool match_on_copy() {
    Timestamp trial = *stamp_;
    Timestamp* const stamp = std::exchange(stamp_, &trial);
    const bool fits = match_parts<pattern, from, to>();
    stamp_ = stamp;
    if (fits) *stamp = trial;
    return fits;
  }

  // False if the conversion is sure to fail. This spares most lines of syslog three copies.
  template <char code>
  [[nodiscard]] bool may_convert() const {
    return code == 'G' ? ascii::is_digit(peek()) : code != 'Z' || has_weekday_;
  }

  template <char code>
  bool convert() {
    switch (code) {
      case 'Y': return year<4>();
      case 'y': return year<2>();
      case 'v': return ascii::is_digit(peek(2)) ? year<4>() : year<2>();
      case 'G': return may_convert<'G'>() && plausible_year();
      case 'm': return number<2>(stamp_->month) || number<1>(stamp_->month);
      case 'd': return number<2>(stamp_->day) || number<1>(stamp_->day);
      case 'M': return number<2>(stamp_->month);
      case 'D': return number<2>(stamp_->day);
      case 'b': return ascii::is_letter(peek()) && month_name();
      case 'a': return weekday_name();
      case 'o': return !ascii::is_lower(peek()) || skip_ordinal();
      case '_':
        return ((peek() == ' ' || peek() == 'T') && ascii::is_digit(peek(1)))
                   ? skip(peek())
                   : date_time_separator();
      case '/': date_mark_ = peek(); return skip('-') || skip('/') || skip('.');
      case '=': return skip(date_mark_);
      case 'n': return skip_number();
      case 'K': return ascii::is_upper(peek(2)) && zone_name();
      case 'T': return clock(':');
      case 'U': return clock(peek(2) == '-' ? '-' : '.');
      case 'C': return compact_clock(false);
      case 'S': return compact_clock(true);
      case 'F': return has_fraction_;
      case 'z':
        if (!stamp_->offset && stamp_->zone_name.empty()) zone();
        return true;
      case 'N': return !is_before_clock();
      case 'Z': return may_convert<'Z'>() && any_zone_name();
      case 's': return plausible_epoch();
      default: return skip(code);
    }
  }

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
  /// Reads exactly so many digits, or nothing.
  template <std::size_t digits>
  bool number(unsigned& value) {
    if (static_cast<std::size_t>(end_ - at_) < digits) return false;
    unsigned sum = 0;
    for (std::size_t index = 0; index < digits; ++index) {
      const unsigned digit = static_cast<unsigned char>(at_[index]) - unsigned{'0'};
      if (digit > 9) return false;
      sum = sum * 10 + digit;
    }
    at_ += digits;
    value = sum;
    return true;
  }
  /// A year of two digits is one of 1969 to 2068, as in POSIX.
  template <std::size_t digits>
  bool year() {
    unsigned value = 0;
    if (!number<digits>(value)) return false;
    stamp_->year = static_cast<int>(digits == 4 ? value : value + (value < 69 ? 2000 : 1900));
    return true;
  }

  bool plausible_year();
  bool plausible_epoch();
  bool month_name();
  bool weekday_name();
  bool skip_ordinal();
  bool skip_number();
  bool date_time_separator();
  bool clock(char separator);
  [[nodiscard]] bool is_before_clock() const;
  bool compact_clock(bool needs_seconds);
  bool end_clock(unsigned hour, unsigned minute, unsigned second, bool has_seconds);

  // These are in zone_parser.cpp.
  bool offset(bool is_apart, bool follows_name);
  [[nodiscard]] bool may_follow_bare_hours() const;
  bool zone_name();
  bool skip_gap_before_zone();

  const char* begin_;
  const char* at_;
  const char* end_;
  Timestamp* stamp_;
  char date_mark_ = '\0';
  bool has_weekday_ = false;
  bool has_fraction_ = false;
};

}  // namespace kleene::grep
