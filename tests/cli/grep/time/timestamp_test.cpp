#include "grep/time/timestamp.hpp"

#include <gtest/gtest.h>

#include <ctime>

#include "grep/time/calendar.hpp"

namespace kleene::grep {
namespace {

// As ISO 8601, with question marks for a missing year.
std::string found_in(std::string_view line) {
  const std::optional<Timestamp> stamp = TimestampFinder().find(line);
  if (!stamp) return "none";
  const std::chrono::hh_mm_ss time(stamp->time_of_day);
  std::string text = stamp->year ? std::to_string(*stamp->year) : "????";
  const auto add = [&](char separator, auto number) {
    text += separator + std::to_string(100 + number).substr(1);
  };
  add('-', stamp->month);
  add('-', stamp->day);
  add(' ', time.hours().count());
  add(':', time.minutes().count());
  add(':', time.seconds().count());
  if (time.subseconds().count() != 0)
    text += " and " + std::to_string(time.subseconds().count()) + " µs";
  if (stamp->zone) text += " at " + std::to_string(stamp->zone->count() / 60);
  return text;
}

TEST(Stamps, AreFoundInTheirCommonSpellings) {
  const std::string moment = "2021-04-05 06:07:08";
  const std::vector<std::pair<std::string, std::string>> lines{
      {"2021-04-05 06:07:08 x", moment},
      {"2021-04-05T06:07:08Z", moment + " at 0"},
      {"2021-04-05 06:07:08,25 INFO", moment + " and 250000 µs"},
      {"2021-04-05T06:07:08.123456789+05:30 x", moment + " and 123456 µs at 330"},
      {"2021-04-05T06:07:08-08 x", moment + " at -480"},
      {"2021-04-05 06:07:08 +0100 x", moment + " at 60"},
      {"2021-04-05 06:07:08 UTC [7]", moment + " at 0"},
      {"2021-04-05 06:07: x", "2021-04-05 06:07:00"},
      {"2021-04-05  6:07:08 0 [Note]", moment},
      {"2021/04/05 06:07:08 [error]", moment},
      {"20210405T060708 x", moment},
      {"05 Apr 2021 06:07:08 x", moment},
      {"05-Apr-2021 06:07:08 x", moment},
      {"Apr  5 06:07:08 host x", "?\?\?\?-04-05 06:07:08"},
      {"<34>Apr  5 06:07:08 2020 is the host", "?\?\?\?-04-05 06:07:08"},
      {"[Mon Apr 05 06:07:08 2021] [error]", moment},
      {"[Mon Apr 05 06:07:08.5 2021] [core:error]", moment + " and 500000 µs"},
      {"Mon Apr  5 06:07:08 CEST 2021", moment},
      {"::1 - - [05/Apr/2021:06:07:08 -0700] \"GET /\"", moment + " at -420"},
      {"example.org:80 ::1 - bob [05/Apr/2021:06:07:08 +0000]", moment + " at 0"},
      {R"({"level":"info","time":"2021-04-05T06:07:08Z"})", moment + " at 0"},
      {"api.log.2020-01-01T00:00:00 2021-04-05 06:07:08 x", moment},
      {"2021-04-05 06:07:08-1234 is a process", moment},
      {"2021-04-05 06:07:08 -12 degrees", moment},
  };
  for (const auto& [line, expected] : lines) EXPECT_EQ(found_in(line), expected) << line;
}

TEST(Stamps, AreNotGuessed) {
  for (const char* line :
       {"", "04/05/2021 06:07:08", "21/04/05 06:07:08", "210405 060708", "2021-04-05", "06:07:08",
        "2021-13-05 06:07:08", "2021-02-29 06:07:08", "2021-04-05 25:07:08", "2021-04-05 06:07:089",
        "Apr 31 06:07:08", "May 5 people", "Caused by: expired at 2021-04-05 06:07:08"}) {
    EXPECT_EQ(found_in(line), "none") << line;
  }
}

TEST(Stamps, MayBeCutOffAnywhere) {
  for (const std::string_view line :
       {"2021-04-05T06:07:08.1+05:30", "h - - [05/Apr/2021:06:07:08 -0700]",
        "Mon Apr  5 06:07:08 UTC 2021"}) {
    for (std::size_t size = 0; size < 14; ++size) {
      const std::vector<char> exact(line.begin(), line.begin() + size);
      EXPECT_EQ(found_in({exact.data(), size}), "none");
    }
  }
}

TEST(Calendar, ATimeIsAnInstantOrAnAge) {
  using namespace std::chrono;
  const Instant now = sys_days(2021y / 4 / 5) + 12h;
  EXPECT_EQ(parse_time("2021-04-05T14:00+02:00", now), now);
  EXPECT_EQ(parse_time("90s", now), now - 90s);
  EXPECT_EQ(parse_time("2w", now), now - days(14));
  for (const char* text : {"", "15", "m", "-1h", "1y", "1h30m", "4000000000w", "2021-04-05 x"})
    EXPECT_EQ(parse_time(text, now), std::nullopt) << text;
}

}  // namespace
}  // namespace kleene::grep
