// Turns timestamps into instants, by supplying the year and the zone where they have none.
#pragma once

#include <array>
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
  std::optional<Instant> resolve(const Timestamp& stamp);

 private:
  // Clocks are changed on the quarter hour, so one answer serves all timestamps in a quarter.
  struct Quarter {
    std::uint64_t key = 0;  // the date, the number of the quarter and the offset; 0 if unused
    std::string zone_name;
    std::optional<Instant> start;
  };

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
