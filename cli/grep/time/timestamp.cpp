#include "grep/time/timestamp.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <limits>
#include <stdexcept>

#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

// A stamp may follow a host, a level and a thread. Any later, it is part of the message.
constexpr std::size_t most_fields_before = 3;
constexpr std::size_t latest_start = 100;
// An access log has it in brackets, after a virtual host, a client, an identity and a user.
constexpr std::size_t latest_bracket = 160;
constexpr std::size_t longest_stamp = 128;

bool is_blank(char sign) { return sign == ' ' || sign == '\t'; }

// A stamp inside a longer name, as in `api.log.2017-05-16 …`, is not the line's.
bool continues_name(char sign) {
  const auto within = [sign](char low, char high) { return sign >= low && sign <= high; };
  return within('-', '9') || within('A', 'Z') || within('a', 'z') || sign == '_';
}

std::optional<Timestamp> checked(const Timestamp& stamp) {
  return stamp.is_in_calendar() ? std::optional(stamp) : std::nullopt;
}

std::optional<Timestamp> read_common(std::string_view text) {
  if (text[0] >= 'A') {
    TimestampParser parser(text);
    return text[0] <= 'Z' && parser.month_first() ? checked(parser.stamp()) : std::nullopt;
  }
  if (TimestampParser parser(text); parser.year_first(true)) return checked(parser.stamp());
  if (TimestampParser parser(text); parser.day_first()) return checked(parser.stamp());
  return std::nullopt;
}

std::optional<Timestamp> find_bracketed(std::string_view line) {
  const std::size_t bracket = line.substr(0, latest_bracket).find(" [");
  if (bracket == std::string_view::npos || line.size() < bracket + 5 || line[bracket + 4] != '/')
    return std::nullopt;
  TimestampParser parser(line.substr(bracket + 2));
  return parser.day_first() ? checked(parser.stamp()) : std::nullopt;
}

}  // namespace

bool Timestamp::is_in_calendar() const {
  constexpr int leap_year = 2000;
  return (std::chrono::year(year.value_or(leap_year)) / std::chrono::month(month) /
          std::chrono::day(day))
      .ok();
}

std::optional<Timestamp> parse_iso_stamp(std::string_view text) {
  TimestampParser parser(text);
  return parser.year_first(false) && parser.rest().empty() ? checked(parser.stamp()) : std::nullopt;
}

TimestampFinder::TimestampFinder(std::string_view format) : format_(1) {
  for (std::size_t at = 0; at < format.size();) {
    const std::string_view token = format.substr(at, format[at] == '%' ? 2 : 1);
    if (token == "%f") {
      format_.emplace_back();
    } else {
      format_.back() += token;
    }
    at += token.size();
  }

  // A format is sound if a date that is written in it can be read back.
  constexpr std::time_t some_time = 1'445'171'130;
  std::tm fields{};
  localtime_r(&some_time, &fields);
  std::string sample;
  for (const std::string& part : format_) {
    std::array<char, longest_stamp> written{};
    sample.append(written.data(),
                  std::strftime(written.data(), written.size(), part.c_str(), &fields));
    if (&part != &format_.back()) sample += "5";
  }
  const std::optional<Timestamp> stamp = read_formatted(sample);
  if (!stamp || static_cast<int>(stamp->day) != fields.tm_mday ||
      static_cast<int>(stamp->month) != fields.tm_mon + 1) {
    throw std::runtime_error(
        "the time format '" + std::string(format) +
        "' must be one of strptime that tells the month and the day, such as '%d/%m/%y %H:%M:%S'");
  }
}

std::optional<Timestamp> TimestampFinder::read_formatted(std::string_view text) const {
  constexpr int no_year = -9999;
  constexpr auto no_zone = std::numeric_limits<decltype(std::tm::tm_gmtoff)>::min();
  std::array<char, longest_stamp + 1> terminated{};
  text.copy(terminated.data(), longest_stamp);

  std::tm fields{.tm_mon = -1, .tm_year = no_year, .tm_gmtoff = no_zone};
  Timestamp stamp;
  const char* rest = terminated.data();
  for (const std::string& part : format_) {
    rest = strptime(rest, part.c_str(), &fields);
    if (rest == nullptr) return std::nullopt;
    if (&part == &format_.back()) break;
    TimestampParser parser(rest);
    if (!parser.fraction()) return std::nullopt;
    stamp.time_of_day = parser.stamp().time_of_day;
    rest = parser.rest().data();
  }

  if (fields.tm_year > 9999 - 1900) return std::nullopt;
  if (fields.tm_year != no_year) stamp.year = fields.tm_year + 1900;
  if (fields.tm_gmtoff != no_zone) stamp.zone = std::chrono::seconds(fields.tm_gmtoff);
  stamp.month = static_cast<unsigned>(fields.tm_mon + 1);
  stamp.day = static_cast<unsigned>(fields.tm_mday);
  stamp.time_of_day +=
      std::chrono::seconds((fields.tm_hour * 60 + fields.tm_min) * 60 + fields.tm_sec);
  return checked(stamp);
}

std::optional<Timestamp> TimestampFinder::find(std::string_view line) const {
  std::size_t fields = 0;
  char before = '\n';
  for (std::size_t at = 0; at < std::min(line.size(), latest_start) && fields <= most_fields_before;
       before = line[at++]) {
    if (is_blank(line[at])) {
      if (at > 0 && !is_blank(before)) ++fields;
    } else if (!continues_name(before)) {
      const std::string_view text = line.substr(at);
      if (auto stamp = format_.empty() ? read_common(text) : read_formatted(text)) return stamp;
    }
  }
  return format_.empty() ? find_bracketed(line) : std::nullopt;
}

}  // namespace kleene::grep
