#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "grep/time/timestamp.hpp"

namespace kleene::grep {

using Instant = std::chrono::sys_time<std::chrono::microseconds>;

struct TimeRange {
  Instant since = Instant::min();
  Instant until = Instant::max();

  [[nodiscard]] bool contains(Instant time) const { return since <= time && time < until; }
};

/// When a stamp was. Without a year it gets the last that does not put it after `latest`. Of a
/// local time that occurs twice it is the first.
Instant resolve(const Timestamp& stamp, Instant latest);

/// A time in ISO 8601, or an age such as `15m`.
std::optional<Instant> parse_time(std::string_view text, Instant now);

}  // namespace kleene::grep
