#include "grep/time/calendar.hpp"

#include "grep/time/zone_names.hpp"

namespace kleene::grep {
namespace {

namespace chrono = std::chrono;

bool is_iana_name(std::string_view name) { return name.find('/') != std::string_view::npos; }

}  // namespace

// An abbreviation means what it does in the calendar's zone, or else in the local one, or else what
// it usually does. A zone that is just an offset counts as using each abbreviation that may mean
// it.
std::optional<chrono::seconds> Calendar::offset_of(const Timestamp& stamp,
                                                   chrono::local_seconds clock) const {
  const std::string_view name = stamp.zone_name;
  if (stamp.offset) return *stamp.offset;
  if (name.empty()) return zone_->offset_at(clock);
  if (is_iana_name(name)) {
    const std::optional<Zone> zone = Zone::named(name);
    return zone ? std::optional(zone->offset_at(clock)) : std::nullopt;
  }
  if (const auto offset = zone_->meaning_of(name, clock)) return offset;
  if (const auto offset = zone_->fixed_offset(); offset && may_mean(name, *offset)) return *offset;
  if (const auto offset = Zone::local().meaning_of(name, clock)) return offset;
  return usual_meaning(name);
}

std::optional<Instant> Calendar::look_up(const Timestamp& stamp) const {
  const chrono::month_day day = chrono::month(stamp.month) / chrono::day(stamp.day);
  const auto in_year = [&](chrono::year year) -> std::optional<Instant> {
    const auto clock = chrono::local_days(year / day) + chrono::floor<chrono::seconds>(stamp.time);
    const std::optional<chrono::seconds> offset = offset_of(stamp, clock);
    if (!offset) return std::nullopt;
    return Instant(clock.time_since_epoch() - *offset);
  };
  if (stamp.year) return in_year(chrono::year(*stamp.year));

  // In the east it may be next year already. February 29 may take the search several years back.
  const Instant limit = latest_ + max_clock_lead;
  for (auto year =
           chrono::year_month_day(chrono::floor<chrono::days>(limit) + chrono::days(1)).year();
       ; --year) {
    if (!(year / day).ok()) continue;
    if (const std::optional<Instant> time = in_year(year); !time || *time <= limit) return time;
  }
}

void Calendar::learn(Quarter& known, std::uint64_t key, Timestamp stamp) const {
  stamp.time -= stamp.time % quarter_length;
  const std::optional<Instant> start = look_up(stamp);
  known = {key, std::string(stamp.zone_name), start.has_value(),
           start.value_or(Instant()) - stamp.time};
}

std::string zone_problem(const std::string& name) {
  if (is_iana_name(name)) return "the system's time zone database (tzdata) has no zone " + name;
  return "the zone " + name +
         (is_zone_abbreviation(name) ? " has several meanings" : " is unknown") +
         "; --time-zone=ZONE tells which it is, by a name such as Asia/Kolkata or America/Chicago";
}

}  // namespace kleene::grep
