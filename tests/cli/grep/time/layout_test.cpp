// Which dates are timestamps, and which are text.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <string>

#include "cli/grep/time/dating.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

using grep::HeadInspector;
using grep::LayoutDetector;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Optional;

grep::TimePolicy with_format(std::string_view format) {
  grep::TimePolicy policy = range_policy();
  policy.format = std::make_shared<grep::TimeFormat>(format, true);
  return policy;
}

TEST(Layout, ADateElsewhereInALineIsText) {
  for (const std::string line :
       {"TokenException: expired at 2019-01-01T00:00:00Z", "Expires: 2031-01-01 00:00:00",
        "\t2019-01-01 00:00:00 a row", "  WHERE due > '2019-01-01 00:00:00'",
        "41,2019-01-01 00:00:00,open", R"({"timestamp":"2019-01-01T00:00:00Z"})",
        "id=5 due=2019-01-01T00:00:00Z", "1700000000 bytes were lost",
        "01/02/2019 10:00:00 a stray row", "took 00:00:01",
        "Bad line: ::1 - - [01/Jan/2019:00:00:00 +0000]"}) {
    EXPECT_THAT(times_of("2025-06-18 10:00:00 a\n" + line + "\n\tmore\n2025-06-18 10:00:01 b\n"),
                ElementsAre("10:00:00", "-", "-", "10:00:01"))
        << line;
    EXPECT_THAT(times_of("2025-06-18 10:00:00 a\n" + line + "\n\tmore\n"),
                ElementsAre("10:00:00", "-", "-"))
        << line;
  }
}

TEST(Layout, SeveralRowsOfOldDatesAreTextToo) {
  EXPECT_THAT(times_of("2025-06-18 10:00:00 a\n" + repeated("41,2019-01-01 00:00:00\n", 3) +
                       "2025-06-18 10:00:01 b\n"),
              ElementsAre("10:00:00", "-", "-", "-", "10:00:01"));
}

TEST(Layout, ARecentDateWithinARecordIsText) {
  EXPECT_THAT(times_of("2025-06-18 10:00:00 a\nretry 2025-06-18 10:00:01\n2025-06-18 10:00:02 b\n"),
              ElementsAre("10:00:00", "-", "10:00:02"));
  const std::vector<std::string> times = times_of(
      repeated("# Time: 2025-06-18T10:00:00Z\nSET timestamp=1750240800;\nSELECT 1;\n", 30));
  ASSERT_EQ(times.size(), 90);
  for (std::size_t line = 0; line < times.size(); ++line)
    EXPECT_EQ(times[line], line % 3 == 0 ? "10:00:00" : "-");
}

TEST(Layout, APrefixMayVaryButAMessageIsNone) {
  EXPECT_THAT(times_of("INFO main 2025-06-18 10:00:00 a\n"
                       "WARN main 2025-06-18 10:00:01 b\n"
                       "expired at 2019-01-01 00:00:00\n"
                       "INFO Signal Dispatcher 2025-06-18 10:00:02 c\n"
                       "Valid until: 2019-01-01 00:00:00\n"
                       "2025-06-18 10:00:03 d\n"),
              ElementsAre("10:00:00", "10:00:01", "-", "10:00:02", "-", "10:00:03"));
  EXPECT_THAT(times_of("[INFO ] 2025-06-18 10:00:00 a\n[INFO ] 2025-06-18 10:00:01 b\n[ERROR] "
                       "2025-06-18 10:00:02 c\n"),
              ElementsAre("10:00:00", "10:00:01", "10:00:02"));
  EXPECT_THAT(times_of("ERROR 2025-06-18 10:00:00 a\nDEBUG 2025-06-18 10:00:01 b\n INFO 2025-06-18 "
                       "10:00:02 c\n    x 2019-01-01 00:00:00\n"),
              ElementsAre("10:00:00", "10:00:01", "10:00:02", "-"));
  const std::string pod = "[pod/" + std::string(300, 'x') + "/app] ";
  EXPECT_THAT(times_of(pod + "2025-06-18T10:00:00Z a\n[pod/web/app] 2025-06-18T10:00:01Z b\n"),
              ElementsAre("10:00:00", "10:00:01"));
}

TEST(Layout, MayBeIndented) {
  EXPECT_THAT(
      times_of(
          "Report\n  2025-06-18 10:00:00 a\n  2025-06-18 10:00:01 b\n    2025-06-18 10:00:02 c\n"),
      ElementsAre("-", "10:00:00", "10:00:01", "10:00:02"));
}

TEST(Layout, TheLinesOfSeveralProgramsMayBeMixed) {
  EXPECT_THAT(times_of(repeated("2025/06/18 09:00:00 [notice] worker\n", 5) +
                       "::1 - - [18/Jun/2025:10:00:00 +0000] \"GET /\"\n"
                       "Jun 18 10:00:01 db1 cron: ran\n"
                       R"({"msg":"a","time":"2025-06-18T10:00:02Z"})"
                       "\n"
                       R"({"msg":"b","ts":1750240803})"
                       "\n"
                       "E0618 10:00:04.000000 1 a.go:1] c\n"),
              ElementsAre("09:00:00", "09:00:00", "09:00:00", "09:00:00", "09:00:00", "10:00:00",
                          "10:00:01", "10:00:02", "10:00:03", "10:00:04"));
}

TEST(Layout, ADateInATitleDatesNothing) {
  EXPECT_THAT(
      times_of("Built at 2019-01-01 00:00:00\n2025-06-18 10:00:00 a\n2025-06-18 10:00:01 b\n"),
      ElementsAre("-", "10:00:00", "10:00:01"));
  EXPECT_THAT(times_of("Last changed at 2019-01-01 00:00:00\n" + repeated("words\n", 40)),
              ::testing::Each("-"));
}

TEST(Layout, UnreadableDatesNeverInheritABannersTime) {
  for (const std::string line :
       {"06/07/25 10:00:00 a", "10:00:00.117 a", "2025-06-18 a", "18 juin 2025 10:00:00 a",
        "2025-18-06 10:00:00 a", "18-Okt-2025 16.00.00 a", "2025_06_18_16_00_00 a",
        "Jun 18 2025 a"}) {
    EXPECT_THAT(date_lines("2025-06-18 09:00:00 starting\n" + repeated(line + "\n", 3)).refusal,
                Optional(AllOf(HasSubstr(line), HasSubstr("--time-format"))));
    EXPECT_THAT(
        date_lines("2025-06-18 09:00:00 starting\n" + repeated(line + "\n\tat a\n\tat b\n", 3))
            .refusal,
        Optional(HasSubstr(line)));
  }
  EXPECT_THAT(
      date_lines("2025-06-18 09:00:00 starting\n" + repeated("2025年06月18日 16时00分 a\n", 3))
          .refusal,
      Optional(HasSubstr("--time-format")));
}

TEST(Layout, ADateOfDigitsIsReadOnceOnlyOneOrderFits) {
  EXPECT_THAT(times_of("06/07/2025 10:00:00 a\n06/25/2025 10:00:00 b\n"),
              ElementsAre("2025-06-07 10:00:00", "2025-06-25 10:00:00"));
  EXPECT_THAT(times_of("06/07/2025 10:00:00 a\n25/07/2025 10:00:00 b\n07/26/2025 10:00:00 c\n"),
              ElementsAre("2025-07-06 10:00:00", "2025-07-25 10:00:00", "?"));
  EXPECT_THAT(times_of("[06.07 10:00:00] a\n[06.18 10:00:00] b\n"),
              ElementsAre("2025-06-07 10:00:00", "10:00:00"));
  EXPECT_THAT(times_of("990618 100000 a\n990619 100000 b\n"),
              ElementsAre("1999-06-18 10:00:00", "1999-06-19 10:00:00"));
}

TEST(Layout, EachFormatThatARefusalOffersReadsTheLog) {
  const std::vector<std::pair<std::string, std::vector<std::pair<std::string, std::string>>>> cases{
      {"25/06/18 10:00:00 a",
       {{"%d/%m/%y %H:%M:%S", "2018-06-25 10:00:00"}, {"%y/%m/%d %H:%M:%S", "10:00:00"}}},
      {"250618 100000 311 a",
       {{"%d%m%y %H%M%S", "2018-06-25 10:00:00"}, {"%y%m%d %H%M%S", "10:00:00"}}},
      {"Error,6/7/2025 4:00:00.5 PM,a",
       {{"%d/%m/%Y %I:%M:%S.%f %p", "2025-07-06 16:00:00"},
        {"%m/%d/%Y %I:%M:%S.%f %p", "2025-06-07 16:00:00"}}},
      {"10:00:00.5 06/07/2025 a",
       {{"%H:%M:%S.%f %d/%m/%Y", "2025-07-06 10:00:00"},
        {"%H:%M:%S.%f %m/%d/%Y", "2025-06-07 10:00:00"}}},
      {R"({"time":"06.07.2025 10:00 +0200"})",
       {{"%d.%m.%Y %H:%M", "2025-07-06 08:00:00"}, {"%m.%d.%Y %H:%M", "2025-06-07 08:00:00"}}}};
  for (const auto& [line, readings] : cases) {
    const std::string log = repeated(line + "\n", 2);
    for (const auto& [format, time] : readings) {
      EXPECT_THAT(date_lines(log).refusal, Optional(HasSubstr("--time-format='" + format + "'")));
      EXPECT_THAT(times_of(log, with_format(format)), ElementsAre(time, time));
    }
  }
}

TEST(Layout, ANumberThatMerelyCouldBeAnEpochIsNone) {
  for (const std::string log :
       {"1234567890 shipped\n1234567891 shipped\n", "2125550100 called\n2125550101 called\n",
        "1500000000 bytes\n", "1400000000 a\n1700000000 b\n1410000000 c\n1690000000 d\n",
        "order 1750264930 paid\norder 1750264931 paid\n",
        "{\"id\":1750264930}\n{\"id\":1750264931}\n", "{\"time\":125}\n",
        "size=1750264930\nsize=1750264931\n"}) {
    EXPECT_THAT(times_of(log), ::testing::Each("-")) << log;
  }
}

TEST(Layout, TheUserChoosesAmongKeysThatAreNotUsual) {
  const std::string two =
      R"({"began":"2025-06-18T09:00:00Z","job":{"ended":"2025-06-18T11:00:00Z"},"done":"2025-06-18T10:00:00Z"})"
      "\n";
  EXPECT_THAT(date_lines(two).refusal,
              Optional(HasSubstr("--time-field=began or --time-field=done")));
  EXPECT_THAT(date_lines(R"({"job":{"time":"2025-06-18T09:00:00Z"}})").refusal,
              Optional(HasSubstr("--time-field=job.time")));

  grep::TimePolicy policy = range_policy();
  policy.field = "job.ended";
  EXPECT_THAT(times_of("2025-06-18 08:00:00 starting\n" + two + "2025-06-18T12:00:00Z stdout F " +
                           two + "job.ended=1750251600\n",
                       policy),
              ElementsAre("08:00:00", "11:00:00", "11:00:00", "13:00:00"));
  // A mistyped name must not fall back on other timestamps in silence.
  EXPECT_THAT(times_of("2025-06-18T12:00:00Z a\n2025-06-18T12:00:00Z b\n", policy),
              ElementsAre("-", "-"));
}

TEST(Layout, AFormatOutranksTheKnownSpellings) {
  EXPECT_THAT(times_of("2025-06-18 08:00:00 starting\n" +
                           repeated("2025-06-18T09:00:00Z app 06/07/25 10:00:00\n", 2),
                       with_format("%d/%m/%y %T")),
              ElementsAre("08:00:00", "2025-07-06 10:00:00", "2025-07-06 10:00:00"));
  EXPECT_THAT(
      times_of("311 node-4 1750240800 up\n312 node-4 1750240801 up\n3 errors\n", with_format("%s")),
      ElementsAre("10:00:00", "10:00:01", "-"));
  EXPECT_THAT(times_of(R"({"level":40,"time":1750240800117,"pid":7})", with_format("%s")),
              ElementsAre("10:00:00"));
}

TEST(Layout, RecordsNeedNoDate) {
  grep::TimePolicy policy = range_policy();
  policy.range.reset();
  for (const std::string line : {"10:00:00.117 a\n", "[10:00:00 INF] a\n", "INFO 10:00:00 a\n",
                                 "06/07/25 10:00:00 a\n", "06/07/2025 a\n"}) {
    const std::vector<std::string> times =
        times_of(repeated(line + "  detail 11:00:00\n", 2) + "detail\n", policy);
    EXPECT_THAT(times, ElementsAre(::testing::Ne("-"), "-", ::testing::Ne("-"), "-", "-")) << line;
  }
  EXPECT_THAT(
      times_of("2025-06-18 10:00:00 a\n10:00:00 was the deadline\n\tb\n2025-06-18 10:00:01 c\n",
               policy),
      ElementsAre("10:00:00", "-", "-", "10:00:01"));
}

TEST(Layout, W3cLogsAreInUtcUnlessTheySayOtherwise) {
  grep::TimePolicy policy = range_policy();
  policy.zone = grep::Zone::fixed(std::chrono::hours(9));
  EXPECT_EQ(
      times_of("#Date: 2025-06-18 09:00:00\n#Fields: date time\n2025-06-18 10:00:00\n", policy)
          .back(),
      "10:00:00");
  EXPECT_EQ(
      times_of("#Time Format: Local\n#Fields: date time\n2025-06-18 10:00:00\n", policy).back(),
      "01:00:00");
}

// How many of the lines may be searched while the input stays open.
std::size_t cleared_lines(const std::string& text) {
  const grep::TimePolicy policy = range_policy();
  LayoutDetector detector(policy, '\n', policy.now, LayoutDetector::OnRefusal::stop);
  return static_cast<std::size_t>(
      std::ranges::count(text.substr(0, detector.inspect(text, 0, false).cleared), '\n'));
}

TEST(LayoutDetector, HoldsLinesBackOnlyWhileTheirTimesAreInDoubt) {
  EXPECT_EQ(cleared_lines("a title\n2025-06-18 10:00:00 a\n\tat b\n2025-06"), 3);
  EXPECT_EQ(cleared_lines("{\"ts\":1750240800}\n"), 1);
  EXPECT_EQ(cleared_lines("::1 - - [18/Jun/2025:11:00:00 +0000]\n"), 1);
  EXPECT_EQ(cleared_lines("18/06/2025 10:00:00 a\n"), 1);
  EXPECT_EQ(cleared_lines("INFO 2025-06-18 10:00:00 a\n"), 1);
  EXPECT_EQ(cleared_lines("41:M 18 Jun 2025 10:00:00.117 * a\n"), 1);
  EXPECT_EQ(cleared_lines("type=LOGIN msg=audit(1750240800.117:61): a\n"), 1);
  EXPECT_EQ(cleared_lines("app1 2025-06-18 10:00:00 a\n"), 0);
  EXPECT_EQ(cleared_lines("app1 2025-06-18 10:00:00 a\napp1 2025-06-18 10:00:00 b\n"), 2);
  EXPECT_EQ(cleared_lines(repeated("06/07/2025 10:00:00 a\n", 9)), 0);
  for (const std::string text :
       {"expired at 2019-01-01 00:00:00", "Date 2020-01-01 00:00:00", "took 00:00:05"})
    EXPECT_EQ(cleared_lines("2025-06-18 10:00:00 a\n" + text + "\n2025-06-18 10:00:01 b\n"), 3)
        << text;
}

TEST(LayoutDetector, RefusesAtItsCapWhateverComesLater) {
  const std::string line = "06/07/2025 10:00:00 " + std::string(8000, '.') + "\n";
  const std::string settling = "06/25/2025 10:00:00\n";
  const std::size_t fitting = (grep::max_head_bytes - settling.size()) / line.size();
  EXPECT_EQ(date_lines(repeated(line, fitting) + settling).refusal, std::nullopt);
  EXPECT_NE(date_lines(repeated(line, fitting + 1) + settling).refusal, std::nullopt);
}

// A thread may search a line under any layout from the one that cleared it on.
TEST(LayoutDetector, NeverChangesTheReadingOfALineThatItHasCleared) {
  constexpr std::array shapes{"2025-06-18 10:00:0#",
                              "INFO 2025-06-18 10:00:0#",
                              "WARN main 2025-06-18 10:00:0#",
                              "due at 2019-01-01 00:00:0#",
                              "  2025-06-18 10:00:0#",
                              R"({"ts":"2025-06-18T10:00:0#Z"})",
                              R"({"seen":"2019-01-01T10:00:0#Z"})",
                              "t=175024080#",
                              "175024080#.5",
                              "06/07/2025 10:00:0#",
                              "06/18/2025 10:00:0#",
                              "::1 - - [18/Jun/2025:10:00:0# +0000]",
                              "10:00:0#",
                              "words #"};
  std::size_t changes = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    Rng rng(seed);
    grep::TimePolicy policy = seed % 5 == 0 ? with_format("%d/%m/%Y %T") : range_policy();
    if (seed % 3 == 0) policy.range.reset();
    if (seed % 7 == 0) policy.field = "ts";
    LayoutDetector detector(policy, '\n', policy.now, LayoutDetector::OnRefusal::mark_lines);
    const auto reading = [&](std::string_view line) {
      grep::Timestamp stamp;
      const grep::Found found = detector.layout().find(line, stamp);
      return found == grep::Found::timestamp ? std::tuple(found, stamp.month, stamp.time.count())
                                             : std::tuple(found, 0U, std::int64_t{0});
    };
    std::string text;
    std::vector<std::pair<std::string, decltype(reading(""))>> cleared;
    std::size_t cleared_end = 0;
    std::string shape = rng.pick(shapes);
    for (int count = 30; count > 0; --count) {
      if (rng.one_in(2)) shape = rng.pick(shapes);
      text += shape + "\n";
      text[text.rfind('#')] = static_cast<char>('0' + rng.below(10));
      const grep::Layout* before = &detector.layout();
      const HeadInspector::Verdict verdict = detector.inspect(text, 0, count == 1);
      if (before != &detector.layout() && !cleared.empty()) ++changes;
      for (const auto& [line, first_reading] : cleared)
        ASSERT_EQ(reading(line), first_reading) << "seed " << seed << ": " << line;
      for (; cleared_end < verdict.cleared; cleared_end += cleared.back().first.size()) {
        const std::string line =
            text.substr(cleared_end, text.find('\n', cleared_end) + 1 - cleared_end);
        cleared.emplace_back(line, reading(line));
      }
    }
  }
  EXPECT_GT(changes, 300);
}

}  // namespace
}  // namespace kleene::test
