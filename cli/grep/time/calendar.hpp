// Turns timestamps into instants, by supplying the year and the zone where they have none.
#pragma once

#include <array>
#include <cassert>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "grep/time/timestamp.hpp"
#include "grep/time/zone.hpp"

namespace kleene::grep {

/// How far a timestamp without a year may lie ahead, since senders' clocks and zones differ.
inline constexpr std::chrono::days max_clock_lead{2};

/// It remembers recent answers, and so is for one thread.
class Calendar {
 public:
  /// `zone` is for timestamps that name none, and must outlive this. A missing year is the last one
  /// that puts a timestamp at most `max_clock_lead` after `latest`.
  Calendar(const Zone& zone, Instant latest) : zone_(&zone), latest_(latest) {}

  /// The stamp must have a date. There is no answer if the name of its zone is unknown or unclear.
  std::optional<Instant> resolve(const Timestamp& stamp) {
    assert(stamp.is_in_calendar());
    if (stamp.time > std::chrono::days(2)) return Instant(stamp.time);  // an epoch
    const auto quarter = static_cast<std::uint64_t>(stamp.time.count()) / quarter_length.count();
    Quarter& known = quarters_[(quarter + stamp.day) % quarters_.size()];
    const std::uint64_t key = key_of(stamp, quarter);
    if (known.key != key || known.zone_name != stamp.zone_name) [[unlikely]] {
      learn(known, key, stamp);
    }
    if (!known.is_clear) return std::nullopt;
    return known.midnight + stamp.time;
  }

 private:
  // Clocks are changed on the quarter hour, so one answer serves all timestamps in a quarter.
  static constexpr std::chrono::microseconds quarter_length = std::chrono::minutes(15);
  struct Quarter {
    std::uint64_t key = 0;
    std::string zone_name;
    bool is_clear = false;
    Instant midnight;  // as the clock of that quarter has it
  };

  // Packs the offset, the date and the number of the quarter. It is never 0.
  static std::uint64_t key_of(const Timestamp& stamp, std::uint64_t quarter) {
    const std::uint64_t year = static_cast<std::uint16_t>(stamp.year ? *stamp.year : -1);
    const std::uint64_t offset =
        static_cast<std::uint16_t>(stamp.offset ? stamp.offset->count() : INT16_MAX);
    return offset << 48U | year << 32U | stamp.month << 16U | stamp.day << 8U | quarter;
  }
  void learn(Quarter& known, std::uint64_t key, Timestamp stamp) const;

  [[nodiscard]] std::optional<Instant> look_up(const Timestamp& stamp) const;
  [[nodiscard]] std::optional<std::chrono::seconds> offset_of(
      const Timestamp& stamp, std::chrono::local_seconds clock) const;

  const Zone* zone_;
  Instant latest_;
  std::array<Quarter, 16> quarters_;
};

/// Why a timestamp with this name of a zone has no instant, and what to do about it.
std::string zone_problem(const std::string& name);

}  // namespace kleene::grep
