#include "grep/time/time_format.hpp"

#include <ctime>
#include <limits>
#include <stdexcept>

#include "grep/time/ascii.hpp"
#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

constexpr std::size_t max_formatted_size = 128;
// An epoch has had this many digits since 1973.
constexpr std::size_t min_epoch_digits = 9;
constexpr int no_year = -9999;
constexpr auto no_offset = std::numeric_limits<decltype(std::tm::tm_gmtoff)>::min();

// Adds what strptime has found to what our own conversions have.
void merge(const std::tm& fields, Timestamp& stamp) {
  if (fields.tm_year != no_year) stamp.year = fields.tm_year + 1900;
  if (fields.tm_gmtoff != no_offset) stamp.offset = std::chrono::minutes(fields.tm_gmtoff / 60);
  stamp.month = static_cast<unsigned>(fields.tm_mon + 1);
  stamp.day = static_cast<unsigned>(fields.tm_mday);
  stamp.time += std::chrono::seconds((fields.tm_hour * 60 + fields.tm_min) * 60 + fields.tm_sec);
}

// Reads what may follow a clock that ends at this position, and returns where that ends.
std::size_t read_tail(std::string_view text, std::size_t at, Timestamp& stamp) {
  if (at + 1 < text.size() && (text[at] == '.' || text[at] == ',') &&
      stamp.time % std::chrono::seconds(1) == stamp.time.zero()) {
    if (TimestampParser parser(text, at + 1, stamp); parser.fraction()) at = parser.position();
  }
  TimestampParser parser(text, at, stamp);
  parser.meridiem();
  if (!stamp.offset && stamp.zone_name.empty()) parser.zone();
  return parser.position();
}

}  // namespace

TimeFormat::TimeFormat(std::string_view format, bool needs_date) : text_(format), parts_(1) {
  for (std::size_t at = 0; at < format.size();) {
    const std::string_view token = format.substr(at, format[at] == '%' ? 2 : 1);
    if (token == "%f" || token == "%p" || token == "%s" || token == "%Z") {
      parts_.back().own = token[1];
      parts_.emplace_back();
    } else {
      parts_.back().standard += token;
    }
    has_epoch_ |= token == "%s";
    has_fraction_ |= token == "%f";
    ends_with_clock_ =
        token.size() == 2 && std::string_view("MRSTXfpr").find(token[1]) != std::string_view::npos;
    at += token.size();
  }
  spellings_ = {
      {{.pattern = text_, .format = this},
       {.pattern = text_, .kind = Spelling::Kind::epoch, .is_bare = true, .format = this}}};
  check(needs_date);
}

void TimeFormat::check(bool needs_date) {
  constexpr std::time_t some_time = 1'445'171'130;
  std::tm fields{};
  gmtime_r(&some_time, &fields);
  std::string sample;
  for (const Part& part : parts_) {
    std::array<char, max_formatted_size> written{};
    sample.append(written.data(),
                  std::strftime(written.data(), written.size(), part.standard.c_str(), &fields));
    if (part.own != 0)
      sample += part.own == 'f'   ? "5"
                : part.own == 'p' ? "PM"
                : part.own == 'Z' ? "UTC"
                                  : std::to_string(some_time);
  }
  Timestamp stamp;
  const bool is_read = parse(sample, false, stamp);
  has_date_ = has_epoch_ || (static_cast<int>(stamp.day) == fields.tm_mday &&
                             static_cast<int>(stamp.month) == fields.tm_mon + 1);
  if (is_read && (has_date_ || (!needs_date && stamp.time.count() > 0))) return;
  throw std::runtime_error(
      "the time format '" + text_ +
      "' must be one of strptime that tells the month and the day, such as '%d/%m/%y %H:%M:%S'");
}

bool TimeFormat::parse(std::string_view text, bool allows_short_epoch, Timestamp& stamp) const {
  text = text.substr(0, max_formatted_size);
  std::array<char, max_formatted_size + 1> terminated{};
  text.copy(terminated.data(), text.size());
  // strptime would skip blanks, and so read an indented date.
  if (text.empty() || (ascii::is_blank(text[0]) && !ascii::is_blank(text_[0]))) return false;

  stamp = {};
  std::tm fields{.tm_mon = -1, .tm_year = no_year, .tm_gmtoff = no_offset};
  std::string_view meridiem;  // it can be applied only once the hour is known
  std::size_t at = 0;
  for (const Part& part : parts_) {
    const char* rest = strptime(&terminated[at], part.standard.c_str(), &fields);
    if (rest == nullptr) return false;
    at = static_cast<std::size_t>(rest - terminated.data());
    Timestamp unused;
    TimestampParser parser(text, at, part.own == 'p' ? unused : stamp);
    const bool is_read =
        part.own == 'f'   ? parser.fraction()
        : part.own == 'p' ? parser.meridiem()
        : part.own == 'Z' ? parser.zone() || parser.any_zone_name()
        : part.own == 's' ? parser.epoch(allows_short_epoch ? 1 : min_epoch_digits, !has_fraction_)
                          : true;
    if (!is_read) return false;
    if (part.own == 'p') meridiem = text.substr(at, parser.position() - at);
    at = parser.position();
  }
  if (has_epoch_) {
    stamp.size = at;
    return at > 0;
  }

  if (fields.tm_year > 9999 - 1900) return false;
  merge(fields, stamp);
  if (!meridiem.empty()) TimestampParser(meridiem, 0, stamp).meridiem();
  stamp.size = ends_with_clock_ ? read_tail(text, at, stamp) : at;
  return stamp.size > 0 && (stamp.is_in_calendar() || !has_date_);
}

}  // namespace kleene::grep
