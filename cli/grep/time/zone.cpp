#include "grep/time/zone.hpp"

#include <absl/time/time.h>

#include <algorithm>
#include <ctime>
#include <string>

#include "grep/time/ascii.hpp"
#include "grep/time/timestamp_parser.hpp"
#include "grep/time/zone_names.hpp"

namespace kleene::grep {

Zone Zone::local() {
  [[maybe_unused]] static const bool has_read_tz = (tzset(), true);
  return Zone([](std::chrono::sys_seconds time) {
    const std::time_t count = time.time_since_epoch().count();
    std::tm fields{.tm_zone = ""};
    localtime_r(&count, &fields);
    return Period{std::chrono::seconds(fields.tm_gmtoff), fields.tm_zone};
  });
}

Zone Zone::fixed(std::chrono::minutes offset) {
  return Zone([offset](std::chrono::sys_seconds) { return Period{offset, ""}; }, offset);
}

std::optional<Zone> Zone::named(std::string_view name) {
  // The name may come from a log, and the library would take a path as well.
  const auto is_allowed = [](char byte) {
    return ascii::is_alphanumeric(byte) ||
           std::string_view("/_+-").find(byte) != std::string_view::npos;
  };
  if (name.empty() || !ascii::is_upper(name[0]) || !std::ranges::all_of(name, is_allowed))
    return std::nullopt;
  absl::TimeZone zone;
  if (!absl::LoadTimeZone(std::string(name), &zone)) return std::nullopt;
  return Zone([zone](std::chrono::sys_seconds time) {
    const auto civil = zone.At(absl::FromUnixSeconds(time.time_since_epoch().count()));
    return Period{std::chrono::seconds(civil.offset), civil.zone_abbr};
  });
}

std::optional<Zone> Zone::parse(std::string_view text) {
  if (text == "local") return local();
  Timestamp stamp;
  if (TimestampParser parser(text, 0, stamp);
      parser.zone() && parser.position() == text.size() && stamp.offset)
    return fixed(*stamp.offset);
  // CET and a few more are also IANA names, of zones that have summer time.
  if (std::optional<Zone> zone = named(text)) return zone;
  if (const auto offset = usual_meaning(text)) return fixed(*offset);
  return std::nullopt;
}

// Zones change their offset at most once in two days. An offset fits if the instant that it gives
// has that offset. In the hour that a change skips, neither fits.
std::chrono::seconds Zone::offset_at(std::chrono::local_seconds clock) const {
  const std::chrono::sys_seconds as_if_utc(clock.time_since_epoch());
  const std::chrono::seconds before = period_at_(as_if_utc - std::chrono::days(1)).offset;
  const std::chrono::seconds after = period_at_(as_if_utc + std::chrono::days(1)).offset;
  const auto fits = [&](std::chrono::seconds offset) {
    return period_at_(as_if_utc - offset).offset == offset;
  };
  return before == after || fits(before) || !fits(after) ? before : after;
}

std::optional<std::chrono::seconds> Zone::meaning_of(std::string_view abbreviation,
                                                     std::chrono::local_seconds clock) const {
  const std::chrono::sys_seconds time(clock.time_since_epoch() - offset_at(clock));
  for (const int days : {0, 1, -1, 90, -90, 180, -180}) {
    const Period period = period_at_(time + std::chrono::days(days));
    if (period.abbreviation == abbreviation) return period.offset;
  }
  return std::nullopt;
}

}  // namespace kleene::grep
