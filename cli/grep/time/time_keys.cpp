#include "grep/time/time_keys.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "grep/fields/json_fields.hpp"
#include "grep/time/ascii.hpp"

namespace kleene::grep {
namespace {

// The best key first. Case does not matter.
constexpr auto usual_keys = std::to_array<std::string_view>({
    "@timestamp",            // Logstash, Elastic Common Schema
    "@t",                    // Serilog
    "__REALTIME_TIMESTAMP",  // journald
    "time",
    "timestamp",
    "ts",
    "t",
    "eventTime",  // CloudTrail
    "_SOURCE_REALTIME_TIMESTAMP",
    "@time",
    "_time",
    "asctime",  // Python
    "timeMillis",
    "instant",       // Log4j
    "timeUnixNano",  // OpenTelemetry
    "time_iso8601",
    "time_local",                // nginx
    "requestReceivedTimestamp",  // Kubernetes' audit log
    "TimeGenerated",
    "TimeCreated",
    "event_time",
    "log_time",
    "logTime",
    "datetime",
    "date",
});

// This key and those after it often hold the date of something else.
constexpr auto first_weak_rank =
    static_cast<std::size_t>(std::ranges::find(usual_keys, "datetime") - usual_keys.begin());

// Under `time`, so many digits are an epoch in seconds, or a few seconds in nanoseconds.
constexpr std::size_t doubtful_digits = 10;

// The members under which an object that stands for a time holds it.
constexpr auto wrapper_keys =
    std::to_array<std::string_view>({"$date", "$numberLong", "epochSecond", "seconds"});
constexpr int max_wrappers = 2;

// No timestamp is longer, so no more of a value need be decoded.
constexpr std::size_t max_time_text = 256;

bool contains_in_any_case(std::string_view text, std::string_view word) {
  return !std::ranges::search(text, word, {}, ascii::to_lower).empty();
}

std::optional<Field> unwrap(const Field& object) {
  JsonFields members(object.value);
  for (Field member; members.next(member);) {
    if (std::ranges::find(wrapper_keys, member.key) != wrapper_keys.end()) return member;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::size_t> usual_key_rank(std::string_view key, std::string_view value) {
  const auto found = std::ranges::find_if(
      usual_keys, [&](std::string_view usual) { return ascii::equals_in_any_case(usual, key); });
  if (found == usual_keys.end()) return std::nullopt;
  const bool may_be_duration = *found == "time" && value.size() == doubtful_digits &&
                               std::ranges::all_of(value, ascii::is_digit);
  return may_be_duration ? first_weak_rank - 1
                         : static_cast<std::size_t>(found - usual_keys.begin());
}

bool is_trusted_key(std::string_view key) {
  return usual_key_rank(key).value_or(first_weak_rank) < first_weak_rank;
}

bool key_suggests_epoch(std::string_view key) {
  return usual_key_rank(key) || contains_in_any_case(key, "timestamp") ||
         contains_in_any_case(key, "epoch") || key == "created" || key.ends_with("_at") ||
         key.ends_with("edAt") || key.ends_with("_ts");
}

std::string_view json_time_text(const Field& field) {
  Field inner = field;
  for (int depth = 0; inner.is_object() && depth < max_wrappers; ++depth)
    inner = unwrap(inner).value_or(Field());
  const std::string_view text = inner.value.substr(0, max_time_text);
  if (text.find('\\') == std::string_view::npos) return text;
  thread_local std::string decoded;  // .NET writes + as \u002B, and PHP / as \/
  decoded = decode_ascii_escapes(text);
  return decoded;
}

std::string_view logfmt_time_text(const Field& field, std::string_view line) {
  if (field.is_quoted) return field.value;
  const std::string_view rest(field.value.data(), line.data() + line.size());
  return rest.substr(rest.starts_with('\'') ? 1 : 0);  // structlog quotes as Python does
}

}  // namespace kleene::grep
