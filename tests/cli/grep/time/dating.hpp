// Dates every line of a text as kgrep does, without running the program.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <ctime>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/time/calendar.hpp"
#include "grep/time/layout_detector.hpp"

namespace kleene::test {

/// A time on 2025-06-18 in UTC, the day of most sample lines.
inline grep::Instant on_sample_day(int hour, int minute, int second) {
  using namespace std::chrono;
  return sys_days(2025y / 6 / 18) + hours(hour) + minutes(minute) + seconds(second);
}

/// For a time range in UTC, a month after that day.
inline grep::TimePolicy range_policy() {
  return {.range = grep::TimeRange(),
          .zone = grep::Zone::fixed({}),
          .now = on_sample_day(0, 0, 0) + std::chrono::days(30)};
}

struct Dating {
  /// For each line: its own time of day in UTC, with the date unless that is the sample day; or `-`
  /// if it has no timestamp; or `?` if it has one whose time cannot be told.
  std::vector<std::string> times;
  std::optional<std::string> refusal;
};

inline std::string time_in_words(grep::Instant time) {
  const std::time_t count =
      std::chrono::floor<std::chrono::seconds>(time).time_since_epoch().count();
  std::tm fields{};
  std::string text(sizeof "2025-06-18 00:00:00", '\0');
  text.resize(std::strftime(text.data(), text.size(), "%F %T", gmtime_r(&count, &fields)));
  return text.starts_with("2025-06-18 ") ? text.substr(11) : text;
}

inline Dating date_lines(std::string_view text, const grep::TimePolicy& policy = range_policy()) {
  grep::LayoutDetector detector(policy, '\n', policy.now, grep::LayoutDetector::OnRefusal::stop);
  detector.inspect(text, 0, true);
  Dating dating{.refusal = detector.refusal()};
  grep::Calendar calendar(detector.layout().zone(policy), policy.now);
  while (!text.empty() && !dating.refusal) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    grep::Timestamp stamp;
    const grep::Found found = detector.layout().find(line, stamp);
    const auto time = found == grep::Found::timestamp && stamp.has_date() ? calendar.resolve(stamp)
                                                                          : std::nullopt;
    dating.times.push_back(time ? time_in_words(*time) : found == grep::Found::nothing ? "-" : "?");
  }
  return dating;
}

/// The times of a text that must not be refused.
inline std::vector<std::string> times_of(std::string_view text,
                                         const grep::TimePolicy& policy = range_policy()) {
  const Dating dating = date_lines(text, policy);
  EXPECT_EQ(dating.refusal, std::nullopt);
  return dating.times;
}

inline std::string repeated(std::string_view line, std::size_t count) {
  std::string text;
  for (; count > 0; --count) text += line;
  return text;
}

}  // namespace kleene::test
