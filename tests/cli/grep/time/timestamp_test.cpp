// Single timestamps: their spellings, zones and years, and the TIME of --since.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <sstream>

#include "cli/grep/time/dating.hpp"
#include "grep/time/time_argument.hpp"
#include "support/process.hpp"

namespace kleene::test {
namespace {

using namespace std::chrono_literals;
using grep::Timestamp;
using grep::Zone;
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string resolved(const Timestamp& stamp, const Zone& zone = Zone::fixed({})) {
  const std::optional<grep::Instant> time =
      grep::Calendar(zone, on_sample_day(12, 0, 0)).resolve(stamp);
  if (!time) return "unclear";
  const auto fraction = (*time - std::chrono::floor<std::chrono::seconds>(*time)).count();
  return time_in_words(*time) + (fraction == 0 ? "" : " and " + std::to_string(fraction) + " µs");
}

std::string read_unambiguous(std::string_view text, const Zone& zone = Zone::fixed({})) {
  Timestamp stamp;
  return grep::parse_unambiguous(text, stamp) != nullptr ? resolved(stamp, zone) : "none";
}

TEST(Spellings, EachReadsItsExample) {
  for (const grep::Spelling& spelling : grep::known_spellings()) {
    Timestamp stamp;
    ASSERT_TRUE(spelling.parse(spelling.example, stamp)) << spelling.pattern;
    if (spelling.kind == grep::Spelling::Kind::epoch || spelling.pattern.starts_with("audit")) {
      EXPECT_EQ(resolved(stamp), "2024-03-17 14:05:09 and 250000 µs");
      continue;
    }
    EXPECT_EQ(stamp.size, spelling.example.size()) << spelling.pattern;
    EXPECT_EQ(std::chrono::floor<std::chrono::seconds>(stamp.time), 14h + 5min + 9s)
        << spelling.pattern;
    if (spelling.kind != grep::Spelling::Kind::unambiguous) continue;
    EXPECT_EQ(grep::parse_unambiguous(spelling.example, stamp), &spelling) << spelling.pattern;
    EXPECT_EQ(std::tuple(stamp.year.value_or(2024), stamp.month, stamp.day),
              std::tuple(2024, 3U, 17U))
        << spelling.pattern;
  }
}

const grep::Spelling* first_unambiguous_that_fits(std::string_view text) {
  for (const grep::Spelling& spelling : grep::known_spellings()) {
    Timestamp stamp;
    if (spelling.kind == grep::Spelling::Kind::unambiguous && spelling.parse(text, stamp))
      return &spelling;
  }
  return nullptr;
}

TEST(Spellings, ChoosingByTheStartOfATextMissesNone) {
  std::vector<std::string> texts;
  for (const grep::Spelling& spelling : grep::known_spellings())
    texts.emplace_back(spelling.example);
  for (const char* month :
       {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"})
    texts.push_back(std::string(month) + " 17 14:05:09");
  for (std::string text : texts) {
    for (int byte = 0; byte < 256; ++byte) {
      text[0] = static_cast<char>(byte);
      for (const std::string& line : {text, "Sun " + text}) {
        Timestamp stamp;
        EXPECT_EQ(grep::parse_unambiguous(line, stamp), first_unambiguous_that_fits(line)) << line;
      }
    }
  }
}

TEST(Spellings, TheManualListsThemAll) {
  std::set<std::string> examples;
  for (const grep::Spelling& spelling : grep::known_spellings()) examples.emplace(spelling.example);
  const std::string page = read_file(source_path("docs/times.md"));
  const std::size_t begin = page.find("\n|", page.find("## Spellings"));
  std::istringstream table(page.substr(begin, page.find("\n\n", begin) - begin));
  std::set<std::string> listed;
  for (std::string text; std::getline(table, text, '`') && std::getline(table, text, '`');)
    listed.insert(text);
  EXPECT_EQ(listed, examples);
}

TEST(Spellings, ClocksHaveManyForms) {
  for (const auto& [clock, expected] : Cases{{"06:07:08,25 INFO", "06:07:08 and 250000 µs"},
                                             {"06:07:08.123456789 x", "06:07:08 and 123456 µs"},
                                             {"6:7:8:5|x", "06:07:08 and 5000 µs"},
                                             {"06:07: x", "06:07:00"},
                                             {" 6:07:08 0 [Note]", "06:07:08"},
                                             {"12:26:30 AM x", "00:26:30"},
                                             {"12:26:30 PM x", "12:26:30"},
                                             {"6:07pm", "18:07:00"},
                                             {"6:07:08 p.m. x", "18:07:08"},
                                             {"06:07:08 PM2 began", "06:07:08"},
                                             {"18:07:08 AM x", "18:07:08"},
                                             {"23:59:60", "2025-06-19 00:00:00"},
                                             {"24:00:00", "2025-06-19 00:00:00"},
                                             {"25:07:08", "none"},
                                             {"06:60:08", "none"},
                                             {"06:07:089", "none"},
                                             {"06:07:0", "none"}}) {
    EXPECT_EQ(read_unambiguous("2025-06-18 " + clock), expected) << clock;
  }
}

TEST(Spellings, AreNotGuessed) {
  for (const char* text :
       {"", "04/05/2021 06:07:08", "21/04/05 06:07:08", "210405 060708", "2021-04-05", "06:07:08",
        "2021-13-05 06:07:08", "2021-02-29 06:07:08", "Apr 31 06:07:08", "May 5 people",
        "Marching 5 06:07:08", "1750240800", "10.0.0.1 06:07:08"}) {
    EXPECT_EQ(read_unambiguous(text), "none") << text;
  }
}

TEST(Zones, OffsetsAreReadInEveryUsualForm) {
  for (const auto& [zone, expected] : Cases{{"Z", "12:00"},
                                            {" UTC", "12:00"},
                                            {" GMT]", "12:00"},
                                            {" (UTC)", "12:00"},
                                            {"+02", "10:00"},
                                            {"+0200", "10:00"},
                                            {" +02:00 x", "10:00"},
                                            {"-03:30", "15:30"},
                                            {" +05:45", "06:15"},
                                            {" UTC+2", "10:00"},
                                            {" GMT-05:00", "17:00"},
                                            {" +03 [7]", "09:00"},
                                            {" Europe/Lisbon]", "11:00"},
                                            {" America/Argentina/Buenos_Aires", "15:00"},
                                            {" PST", "20:00"},
                                            {" EDT:", "16:00"},
                                            {"CEST", "10:00"}}) {
    EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00" + zone, Zone::fixed(7h)), expected + ":00")
        << zone;
  }
}

TEST(Zones, WhatOnlyLooksLikeOneIsLeftUnread) {
  for (const std::string text : {"-1234 is a process", " -12 degrees", " -10 5 3", " INFO",
                                 " GET /", " CET-1 is a host", " MST=4", " Zone", " Europe is big"})
    EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00" + text, Zone::fixed(7h)), "05:00:00") << text;
}

TEST(Zones, AnAbbreviationMeansWhatItDoesInTheGivenZone) {
  const auto in = [](std::string_view zone) { return Zone::parse(zone).value(); };
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 IST", in("Asia/Kolkata")), "06:30:00");
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 IST", in("Europe/Dublin")), "11:00:00");
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 IST", in("+05:30")), "06:30:00");
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 CST", in("America/Chicago")), "18:00:00");
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 PST", in("Asia/Manila")), "04:00:00");
  EXPECT_EQ(read_unambiguous("2025-06-18 12:00:00 Europe/Atlantis"), "unclear");
  EXPECT_EQ(read_unambiguous("Wed Jun 18 12:00:00 XYZ 2025"), "unclear");
  for (const char* zone : {"", "Mars/Olympus", "../../etc/passwd", "/dev/zero", "IST", "+25:00"})
    EXPECT_FALSE(Zone::parse(zone)) << zone;
}

TEST(Zones, ARepeatedHourIsTheFirstAndASkippedOneRunsOn) {
  const Zone berlin = Zone::named("Europe/Berlin").value();
  EXPECT_EQ(read_unambiguous("2024-10-27 02:30:00", berlin), "2024-10-27 00:30:00");
  EXPECT_EQ(read_unambiguous("2024-10-27 02:30:00 CET", berlin), "2024-10-27 01:30:00");
  EXPECT_EQ(read_unambiguous("2024-10-27 03:00:00", berlin), "2024-10-27 02:00:00");
  EXPECT_EQ(read_unambiguous("2024-03-31 02:30:00", berlin), "2024-03-31 01:30:00");
}

TEST(Calendar, AMissingYearMayPutATimestampTwoDaysAhead) {
  EXPECT_EQ(read_unambiguous("Jun 20 11:59:00"), "2025-06-20 11:59:00");
  EXPECT_EQ(read_unambiguous("Jun 20 12:15:00"), "2024-06-20 12:15:00");
  EXPECT_EQ(read_unambiguous("Feb 29 10:00:00"), "2024-02-29 10:00:00");
  EXPECT_EQ(read_unambiguous("Apr  5 06:07:08 2020 store.cpp"), "2020-04-05 06:07:08");
  EXPECT_EQ(read_unambiguous("Apr  5 06:07:08, 2020 store.cpp"), "2020-04-05 06:07:08");
  EXPECT_EQ(read_unambiguous("Apr  5 06:07:08 4096 bytes"), "2025-04-05 06:07:08");
}

TEST(Calendar, ItsMemoryChangesNoAnswer) {
  const Zone zone = Zone::named("America/New_York").value();
  grep::Calendar shared(zone, on_sample_day(0, 0, 0));
  for (unsigned step = 0; step < 3000; ++step) {
    Timestamp stamp{.month = step % 2 == 0 ? 3U : 11U,
                    .day = 2 + step % 7 / 3 * 7 / 2,
                    .time = std::chrono::seconds(step * 977 % 20'000)};
    if (step % 3 == 0) stamp.year = 2024;
    if (step % 5 == 0) stamp.zone_name = step % 10 == 0 ? "EST" : "EDT";
    if (step % 11 == 0) stamp.offset = 0min;
    const auto expected = grep::Calendar(zone, on_sample_day(0, 0, 0)).resolve(stamp);
    ASSERT_TRUE(expected);
    ASSERT_EQ(shared.resolve(stamp), expected) << step;
  }
}

TEST(TimeFormat, ReadsFractionsMeridiemsZonesAndEpochs) {
  const std::vector<std::array<std::string, 3>> cases{
      {"%m/%d/%Y %I:%M:%S.%f %p", "06/18/2025 06:05:30.5 PM", "18:05:30 and 500000 µs"},
      {"%m/%d/%Y %I:%M:%S.%f %p", "06/18/2025 12:05:30.5 AM", "00:05:30 and 500000 µs"},
      {"%p %I.%M %d.%m.%Y", "PM 06.05 18.06.2025", "18:05:00"},
      {"%d.%m.%Y %T %Z", "18.06.2025 18:05:30 UTC", "18:05:30"},
      {"%T %Z %d.%m.%Y", "18:05:30 CEST 18.06.2025", "16:05:30"},
      {"%d.%m.%Y %T %Z", "18.06.2025 18:05:30 XYZ", "unclear"},
      {"%d.%m.%Y %T%z", "18.06.2025 18:05:30+0100", "17:05:30"},
      {"%d.%m.%Y %T", "18.06.2025 06:05:30.25 PM +01:00", "17:05:30 and 250000 µs"},
      {"%d.%m.%Y %T", "18.06.2025 18:05:30", "09:05:30"},
      {"%s", "1750240800", "10:00:00"},
      {"%s", "1750240800250", "10:00:00 and 250000 µs"},
      {"t=%s,%f", "t=1750240800,25", "10:00:00 and 250000 µs"},
      {"%s", "50", "none"},
      {"%d.%m.%Y", "31.06.2025", "none"}};
  for (const auto& [format, text, expected] : cases) {
    Timestamp stamp;
    const bool is_read = grep::TimeFormat(format, true).parse(text, false, stamp);
    const bool names_zone = stamp.offset || !stamp.zone_name.empty();
    EXPECT_EQ(is_read ? resolved(stamp,
                                 Zone::fixed(names_zone || text == "18.06.2025 18:05:30" ? 9h : 0h))
                      : "none",
              expected)
        << format << " on " << text;
  }
}

TEST(TimeArgument, TakesWhatPeopleType) {
  const Zone tokyo = Zone::fixed(9h);
  const grep::Instant now = on_sample_day(16, 0, 0);  // 01:00 on the 19th in Tokyo
  for (const auto& [text, expected] : Cases{{"now", "16:00:00"},
                                            {"today", "15:00:00"},
                                            {"Yesterday", "2025-06-17 15:00:00"},
                                            {"yesterday 23:30", "14:30:00"},
                                            {"0:30", "15:30:00"},
                                            {"10:00Z", "10:00:00"},
                                            {"90s", "15:58:30"},
                                            {"90min", "14:30:00"},
                                            {"1h30m", "14:30:00"},
                                            {"1.5h", "14:30:00"},
                                            {"2 hours ago", "14:00:00"},
                                            {"1 hour 5 mins ago", "14:55:00"},
                                            {"2w", "2025-06-04 16:00:00"},
                                            {"@1750240800", "10:00:00"},
                                            {"@0", "1970-01-01 00:00:00"},
                                            {"1750240800117", "10:00:00"},
                                            {"2025-06-19", "15:00:00"},
                                            {"20250619", "15:00:00"},
                                            {"19 Jun 2025", "15:00:00"},
                                            {"2025-06-18 19:00", "10:00:00"},
                                            {"2025-06-18T12:00+02:00", "10:00:00"},
                                            {"20250618T1000Z", "10:00:00"},
                                            {"[18/Jun/2025:12:00:00 +0200]", "10:00:00"},
                                            {"Jun 18 19:00:00", "10:00:00"},
                                            {"Wed Jun 18 03:00:00 PDT 2025", "10:00:00"},
                                            {"2025-06-18 12:00:00 +0200 CEST", "10:00:00"},
                                            {"audit(1750240800.117:61)", "10:00:00"},
                                            {"2025-06-18t10:00:00z", "10:00:00"},
                                            {"18.06.2025 19:00", "10:00:00"}}) {
    EXPECT_EQ(time_in_words(grep::parse_time_argument(text, tokyo, now)), expected) << text;
  }
  for (const char* text :
       {"", "15", "m", "ago", "-1h", "1y", "1M", "5ms", "4000000000w", "2021-04-05 x",
        "2021-04-05 10:00 x", "03/04/2024", "2025-06-18 10:00 XYZ", "25:00", "@", "@x"})
    EXPECT_THROW(grep::parse_time_argument(text, tokyo, now), std::invalid_argument) << text;
}

}  // namespace
}  // namespace kleene::test
