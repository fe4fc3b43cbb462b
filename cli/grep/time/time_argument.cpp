#include "grep/time/time_argument.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <string>

#include "grep/time/ascii.hpp"
#include "grep/time/calendar.hpp"
#include "grep/time/leading_double.hpp"
#include "grep/time/spellings.hpp"
#include "grep/time/timestamp_parser.hpp"

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::years max_age{10'000};

struct AgeUnit {
  std::array<std::string_view, 3> names;  // the longer ones may end in an s as well
  std::chrono::seconds length;
};
constexpr auto age_units = std::to_array<AgeUnit>({
    {{"s", "sec", "second"}, 1s},
    {{"m", "min", "minute"}, 1min},
    {{"h", "hr", "hour"}, 1h},
    {{"d", "day", "day"}, 24h},
    {{"w", "wk", "week"}, 7 * 24h},
});

std::string_view trimmed(std::string_view text, std::string_view characters = " ") {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

// Removes the letters at the front, and the spaces after them.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, ascii::count_leading<ascii::is_letter>(text));
  text = trimmed(text.substr(word.size()));
  return word;
}

// A capital M could be meant as months, so single letters must be small.
std::optional<std::chrono::seconds> unit_length(std::string_view word) {
  if (word.size() > 2 && ascii::to_lower(word.back()) == 's') word.remove_suffix(1);
  const auto is_word = [&](std::string_view name) {
    return name.size() == 1 ? name == word : ascii::equals_in_any_case(name, word);
  };
  for (const AgeUnit& unit : age_units) {
    if (std::ranges::any_of(unit.names, is_word)) return unit.length;
  }
  return std::nullopt;
}

std::optional<std::chrono::microseconds> parse_age(std::string_view text) {
  if (text.ends_with(" ago")) text = trimmed(text.substr(0, text.size() - 4));
  std::chrono::duration<double> age{};
  do {
    if (text.empty() || !ascii::is_digit(text[0])) return std::nullopt;
    const LeadingDouble count = leading_double(text, "0123456789.");
    text = trimmed(text.substr(count.size));
    const std::optional<std::chrono::seconds> unit = unit_length(take_word(text));
    if (!unit) return std::nullopt;
    age += count.value * *unit;
  } while (!text.empty());
  if (age > max_age) return std::nullopt;
  return std::chrono::round<std::chrono::microseconds>(age);
}

// `today`, `yesterday`, a clock, or one of the words and a clock.
std::optional<Timestamp> parse_recent(std::string_view text, const Zone& zone, Instant now) {
  const std::string_view word = take_word(text);
  const bool is_yesterday = ascii::equals_in_any_case(word, "yesterday");
  if (word.empty() ? text.empty() : !is_yesterday && !ascii::equals_in_any_case(word, "today"))
    return std::nullopt;
  Timestamp stamp;
  if (!text.empty() &&
      (!TimestampParser(text, 0, stamp).match<"%T%z">() || stamp.size != text.size()))
    return std::nullopt;

  // Today is the day in which now lies, in the clock's own zone.
  Calendar calendar(zone, now);
  Timestamp midnight = stamp;
  midnight.time = {};
  const auto set_day = [](Timestamp& target, std::chrono::year_month_day day) {
    target.year = static_cast<int>(day.year());
    target.month = static_cast<unsigned>(day.month());
    target.day = static_cast<unsigned>(day.day());
  };
  auto today = std::chrono::floor<std::chrono::days>(now) + std::chrono::days(1);
  for (set_day(midnight, today); calendar.resolve(midnight).value_or(now) > now;
       set_day(midnight, today))
    today -= std::chrono::days(1);
  set_day(stamp, today - std::chrono::days(is_yesterday ? 1 : 0));
  return stamp;
}

// Go and JavaScript follow an offset with the zone's name, and Java with the name in brackets.
bool is_whole_stamp(std::string_view text, const Timestamp& stamp) {
  const std::string_view rest = trimmed(text.substr(stamp.size), " :,");
  if (rest.empty()) return true;
  Timestamp unused;
  TimestampParser parser(rest, 0, unused);
  return stamp.offset && (rest[0] == '(' || (parser.zone() && parser.position() == rest.size()));
}

// Throws if the text is a date of digits alone that several orders fit.
std::optional<Timestamp> parse_whole_stamp(std::string_view text) {
  std::optional<Timestamp> found;
  for (const Spelling& spelling : known_spellings()) {
    Timestamp stamp;
    if (!spelling.parse(text, stamp) || !stamp.has_date() || !is_whole_stamp(text, stamp)) continue;
    if (spelling.kind == Spelling::Kind::unambiguous) return stamp;
    if (found &&
        (found->year != stamp.year || found->month != stamp.month || found->day != stamp.day))
      throw std::invalid_argument(
          "its day, month and year cannot be told apart; write it as 2015-10-18");
    found = stamp;
  }
  return found;
}

std::optional<Timestamp> parse_pasted(std::string_view text) {
  if (text.starts_with('[') || text.starts_with('"')) text = trimmed(text, "[]\" ");
  if (const std::optional<Timestamp> stamp = parse_whole_stamp(text)) return stamp;
  // A date alone means its midnight. Such a timestamp has no name of a zone to point into the copy.
  return parse_whole_stamp(std::string(text) + " 00:00:00");
}

std::optional<Timestamp> parse_epoch(std::string_view text) {
  Timestamp stamp;
  TimestampParser parser(text, 1, stamp);
  return parser.epoch(1, true) && parser.position() == text.size() ? std::optional(stamp)
                                                                   : std::nullopt;
}

}  // namespace

Instant parse_time_argument(std::string_view text, const Zone& zone, Instant now) {
  text = trimmed(text);
  if (ascii::equals_in_any_case(text, "now")) return now;
  if (const auto age = parse_age(text)) return now - *age;
  std::optional<Timestamp> stamp =
      text.starts_with('@') ? parse_epoch(text) : parse_recent(text, zone, now);
  if (!stamp) stamp = parse_pasted(text);
  if (!stamp) {
    throw std::invalid_argument(
        "it takes 2015-10-18, '2015-10-18 18:05:30', a timestamp from a log, 10:00, today, "
        "yesterday, "
        "now, @EPOCH, or an age such as 15m, 1h30m or '2 days ago'");
  }
  if (const std::optional<Instant> time = Calendar(zone, now).resolve(*stamp)) return *time;
  throw std::invalid_argument(zone_problem(std::string(stamp->zone_name)));
}

}  // namespace kleene::grep
