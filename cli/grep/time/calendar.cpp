#include "grep/time/calendar.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <ctime>

namespace kleene::grep {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

// The clock that dates files ticks coarsely, so a line can seem later than the change that wrote
// it.
constexpr auto file_clock_tick = 20ms;

chrono::seconds zone_at(chrono::sys_seconds time) {
  const std::time_t count = time.time_since_epoch().count();
  std::tm fields{};
  localtime_r(&count, &fields);
  return chrono::seconds(fields.tm_gmtoff);
}

// `reading` is what the local clock shows, taken as if it were UTC.
chrono::seconds look_up_zone(chrono::sys_seconds reading) {
  const chrono::seconds before = zone_at(reading - 24h);
  const chrono::seconds after = zone_at(reading + 24h);
  const auto fits = [&](chrono::seconds zone) { return zone_at(reading - zone) == zone; };
  return fits(before) || !fits(after) ? before : after;
}

// Clocks are changed on the quarter hour, and asking the system takes a lock.
chrono::seconds local_zone(Instant reading) {
  using Quarters = chrono::duration<std::int64_t, std::ratio<900>>;
  struct Known {
    std::optional<chrono::sys_time<Quarters>> quarter;
    chrono::seconds zone{};
  };
  thread_local std::array<Known, 64> cache;
  const auto quarter = chrono::floor<Quarters>(reading);
  Known& known = cache[static_cast<std::size_t>(quarter.time_since_epoch().count()) % cache.size()];
  if (known.quarter != quarter) known = {quarter, look_up_zone(quarter)};
  return known.zone;
}

std::optional<Instant> parse_age(std::string_view text, Instant now) {
  constexpr std::string_view letters = "smhdw";
  constexpr std::array<chrono::seconds, 5> units{1s, 1min, 1h, 24h, 7 * 24h};
  constexpr chrono::years oldest{10'000};
  std::uint32_t count = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  if (error != std::errc() || text.end() - end != 1) return std::nullopt;
  const std::size_t unit = letters.find(*end);
  if (unit == std::string_view::npos || count * units[unit] > oldest) return std::nullopt;
  return now - count * units[unit];
}

}  // namespace

Instant resolve(const Timestamp& stamp, Instant latest) {
  const chrono::month_day day = chrono::month(stamp.month) / chrono::day(stamp.day);
  const auto in_year = [&](chrono::year year) {
    const Instant reading = chrono::sys_days(year / day) + stamp.time_of_day;
    return reading - (stamp.zone ? *stamp.zone : local_zone(reading));
  };
  if (stamp.year) return in_year(chrono::year(*stamp.year));

  // In the east it may be next year already.
  for (auto year = chrono::year_month_day(chrono::floor<chrono::days>(latest + 24h)).year();;
       --year) {
    if (!(year / day).ok()) continue;
    if (const Instant time = in_year(year); time <= latest + file_clock_tick) return time;
  }
}

std::optional<Instant> parse_time(std::string_view text, Instant now) {
  if (const std::optional<Timestamp> stamp = parse_iso_stamp(text)) return resolve(*stamp, now);
  return parse_age(text, now);
}

}  // namespace kleene::grep
