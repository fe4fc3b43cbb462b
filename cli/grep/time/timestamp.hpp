// Finds the timestamps of log lines.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kleene::grep {

/// A time as it is written.
struct Timestamp {
  std::optional<int> year;
  unsigned month = 0;
  unsigned day = 0;
  std::chrono::microseconds time_of_day{};
  std::optional<std::chrono::seconds> zone;  ///< East of Greenwich; nothing for local time.

  [[nodiscard]] bool is_in_calendar() const;
};

/// A whole text in ISO 8601. Its time may lack the seconds, or be missing.
std::optional<Timestamp> parse_iso_stamp(std::string_view text);

class TimestampFinder {
 public:
  /// Knows the common spellings in which day and month cannot be mistaken for each other.
  TimestampFinder() = default;
  /// Knows only this format: that of strptime, with `%f` for a fraction of a second. Throws
  /// std::runtime_error unless it can be read and tells the month and the day.
  explicit TimestampFinder(std::string_view format);

  /// The first stamp near the start of a line.
  [[nodiscard]] std::optional<Timestamp> find(std::string_view line) const;

 private:
  [[nodiscard]] std::optional<Timestamp> read_formatted(std::string_view text) const;

  std::vector<std::string> format_;  // its parts around each %f
};

}  // namespace kleene::grep
