// A time as a log writes it, and as a point on the world's time line.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>

namespace kleene::grep {

using Instant = std::chrono::sys_time<std::chrono::microseconds>;

struct TimeRange {
  Instant since = Instant::min();
  Instant until = Instant::max();

  [[nodiscard]] bool contains(Instant time) const { return since <= time && time < until; }
};

/// What a timestamp says, which may leave out the year, the zone, or even the date. A Calendar
/// turns it into an Instant.
struct Timestamp {
  std::optional<int> year;
  unsigned month = 0;  ///< 0 if there is no date.
  unsigned day = 0;
  /// Since the start of that day. An epoch counts from the start of 1970-01-01.
  std::chrono::microseconds time{};
  std::optional<std::chrono::minutes> offset;  ///< East of Greenwich.
  std::string_view zone_name;  ///< An abbreviation or an IANA name. It points into the text.
  std::size_t size = 0;        ///< How many bytes of the text it takes.

  [[nodiscard]] bool has_date() const { return month != 0; }
  [[nodiscard]] bool is_in_calendar() const {
    constexpr int leap_year = 2000;
    constexpr unsigned days_in_any_month = 28;
    if (month < 1 || month > 12 || day < 1) return false;
    return day <= days_in_any_month || (std::chrono::year(year.value_or(leap_year)) /
                                        std::chrono::month(month) / std::chrono::day(day))
                                           .ok();
  }
};

}  // namespace kleene::grep
