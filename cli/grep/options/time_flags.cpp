#include "grep/options/time_flags.hpp"

#include <chrono>
#include <memory>
#include <stdexcept>
#include <string>

#include "grep/time/time_argument.hpp"

namespace kleene::grep {
namespace {

Zone zone_of(const Flags& flags) {
  const std::string_view text = flags.text("time-zone").value_or("local");
  if (const std::optional<Zone> zone = Zone::parse(text)) return *zone;
  throw cli::UsageError("unknown time zone '" + std::string(text) +
                        "' for --time-zone; it takes a name of the system's time zone database, "
                        "such as Asia/Kolkata, or an offset such as +05:30");
}

Instant time_of(const Flags& flags, const std::string& name, const TimePolicy& policy,
                Instant otherwise) {
  const std::optional<std::string_view> text = flags.text(name);
  try {
    return text ? parse_time_argument(*text, policy.zone, policy.now) : otherwise;
  } catch (const std::invalid_argument& error) {
    throw cli::UsageError("invalid time '" + std::string(*text) + "' for --" + name + "; " +
                          error.what());
  }
}

}  // namespace

std::optional<TimePolicy> make_time_policy(const Flags& flags) {
  const std::string_view user = flags.last_of({"since", "until", "records"});
  if (user.empty()) {
    const std::string_view unused = flags.last_of({"time-format", "time-field", "time-zone"});
    if (unused.empty()) return std::nullopt;
    throw cli::UsageError("--" + std::string(unused) + " needs --since, --until or --records");
  }
  const bool has_range = flags.has("since") || flags.has("until");
  TimePolicy policy{
      .starts_records = flags.has("records"),
      .zone = zone_of(flags),
      .field = std::string(flags.text("time-field").value_or("")),
      .now = std::chrono::floor<std::chrono::microseconds>(std::chrono::system_clock::now())};
  if (flags.has("time-field") && policy.field.empty())
    throw cli::UsageError("--time-field needs the name of a key");
  if (const auto format = flags.text("time-format"))
    policy.format = std::make_shared<const TimeFormat>(*format, has_range);
  if (!has_range) return policy;

  policy.range = {time_of(flags, "since", policy, Instant::min()),
                  time_of(flags, "until", policy, Instant::max())};
  if (policy.range->since > policy.range->until)
    throw cli::UsageError("--since is later than --until");
  return policy;
}

}  // namespace kleene::grep
