// A time zone: which offset from UTC holds when.
//
// The rules are those of the system's tz database. The C library applies them for the local zone,
// since it also knows the rules that TZ can spell out. Abseil's copy of cctz does so for named
// ones.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

namespace kleene::grep {

class Zone {
 public:
  static Zone local();
  static Zone fixed(std::chrono::minutes offset);
  /// The zone with this IANA name, if the system has it.
  static std::optional<Zone> named(std::string_view name);
  /// For `--time-zone`: an IANA name, an offset, an abbreviation with a usual meaning, or `local`.
  static std::optional<Zone> parse(std::string_view text);

  /// The offset when the zone's clocks show this. Of a time that occurs twice, it is the first.
  [[nodiscard]] std::chrono::seconds offset_at(std::chrono::local_seconds clock) const;
  /// What the abbreviation means in this zone, if the zone uses it within half a year of that time.
  [[nodiscard]] std::optional<std::chrono::seconds> meaning_of(
      std::string_view abbreviation, std::chrono::local_seconds clock) const;

  /// The offset of a zone that is nothing more than that.
  [[nodiscard]] std::optional<std::chrono::minutes> fixed_offset() const { return fixed_offset_; }

 private:
  struct Period {
    std::chrono::seconds offset;
    std::string_view abbreviation;  // both libraries keep it for the life of the process
  };
  using Rules = std::function<Period(std::chrono::sys_seconds)>;

  explicit Zone(Rules rules, std::optional<std::chrono::minutes> fixed_offset = {})
      : period_at_(std::move(rules)), fixed_offset_(fixed_offset) {}

  Rules period_at_;
  std::optional<std::chrono::minutes> fixed_offset_;
};

}  // namespace kleene::grep
