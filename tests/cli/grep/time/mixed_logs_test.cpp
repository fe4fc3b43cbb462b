// Inputs with more than one layout: banners, dumps of data, and the logs of several programs.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "cli/grep/time/dating.hpp"

namespace kleene::test {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Optional;

TEST(MixedLogs, ServicesBehindTheirNamesMayDifferInLayout) {
  EXPECT_THAT(times_of("db-1   | 2025-06-18 10:00:00.117 UTC [1] LOG:  ready\n"
                       "db-1   | 2025-06-18 10:00:01.117 UTC [1] LOG:  checkpoint\n"
                       R"(api-1  | {"msg":"up","time":"2025-06-18T10:00:02Z"})"
                       "\n"
                       "db-1   | 2025-06-18 10:00:03.117 UTC [1] LOG:  done\n"
                       R"(api-1  | {"msg":"down","time":"2025-06-18T10:00:04Z"})"
                       "\n"),
              ElementsAre("10:00:00", "10:00:01", "10:00:02", "10:00:03", "10:00:04"));
}

TEST(MixedLogs, AMessageBehindTheSamePrefixIsText) {
  EXPECT_THAT(times_of("web-1 | 2025-06-18 10:00:00 a\n"
                       "web-1 | 2025-06-18 10:00:01 b\n"
                       "web-1 | AuthException: token expired at 2020-01-01 00:00:00\n"
                       "web-1 | 2025-06-18 10:00:02 c\n"),
              ElementsAre("10:00:00", "10:00:01", "-", "10:00:02"));
  EXPECT_THAT(times_of("ERROR 2025-06-18 10:00:00 a\n"
                       "ERROR 2025-06-18 10:00:01 b\n"
                       "WHERE created > 2020-01-01 00:00:00\n"
                       "ERROR 2025-06-18 10:00:02 c\n"),
              ElementsAre("10:00:00", "10:00:01", "-", "10:00:02"));
}

TEST(MixedLogs, ALineOrTwoAfterABannerHaveTheirOwnTimes) {
  EXPECT_THAT(times_of("2025-06-18 09:00:00 starting\n2025-06-18 09:00:01 no quota\n"
                       "app1 2025-06-18 16:00:00 a\n"),
              ElementsAre("09:00:00", "09:00:01", "16:00:00"));
  // The banner is in local time, or much older.
  EXPECT_THAT(times_of("2025-06-18 18:00:00 starting\napp1 2025-06-18T16:00:01Z a\n"),
              ElementsAre("18:00:00", "16:00:01"));
  EXPECT_THAT(times_of("2024-01-01 09:00:00 built\napp1 2025-06-18 16:00:00 a\n"
                       "app1 2025-06-18 16:00:01 b\n"),
              ElementsAre("2024-01-01 09:00:00", "16:00:00", "16:00:01"));
  for (const std::string line :
       {"(2025-06-18 16:00:00) a", R"("2025-06-18 16:00:00","a")", "# Time: 2025-06-18T16:00:00Z",
        "41:M 18 Jun 2025 16:00:00.117 * a", "[warn] 2025-06-18 16:00:00 a"}) {
    EXPECT_THAT(times_of(line + "\n"), ElementsAre("16:00:00")) << line;
    EXPECT_THAT(times_of("2025-06-18 09:00:00 starting\n" + line + "\n"),
                ElementsAre("09:00:00", "16:00:00"))
        << line;
  }
}

TEST(MixedLogs, ADumpOfOldRowsIsText) {
  const std::string log = repeated("2025-06-18 10:00:00 a\n", 3);
  for (const std::string_view row :
       {"41,2020-01-01 00:00:00,open\n", "{\"id\":1,\"created\":\"2020-01-01T00:00:00Z\"}\n",
        "{\"msg\":\"2020-01-01T00:00:00Z was bad\"}\n", "Expires 2031-01-01 00:00:00\n"}) {
    for (const std::size_t count : {1U, 2U, 5U, 30U}) {
      const std::vector<std::string> times =
          times_of(log + repeated(row, count) + "2025-06-18 10:00:01 b\n");
      ASSERT_EQ(times.size(), count + 4);
      EXPECT_THAT(std::span(times).subspan(3, count), Each("-")) << count << " of " << row;
    }
    EXPECT_THAT(times_of(log + repeated(row, 2)),
                ElementsAre("10:00:00", "10:00:00", "10:00:00", "-", "-"))
        << row;
  }
}

TEST(MixedLogs, AnOlderLogThatIsJoinedOnHasItsOwnTimes) {
  EXPECT_EQ(times_of(repeated("2025-06-18 10:00:00 a\n", 50) +
                     repeated("app1 2024-03-01 08:00:00 b\n", 25))
                .back(),
            "2024-03-01 08:00:00");
}

TEST(MixedLogs, APrefixMayChangeItsWordsAndItsWidth) {
  for (const std::string_view log : {
           "app: INFO: 2025-06-18 10:00:00 a\napp: INFO: 2025-06-18 10:00:01 b\n"
           "DB: ERROR: 2025-06-18 10:00:02 c\n",
           "app - INFO - 2025-06-18 10:00:00 a\napp - INFO - 2025-06-18 10:00:01 b\n"
           "my app - ERROR - 2025-06-18 10:00:02 c\n",
           "  8 2025-06-18 10:00:00 a\n  9 2025-06-18 10:00:01 b\n100 2025-06-18 10:00:02 c\n",
           "event='a' timestamp='2025-06-18T10:00:00Z'\nevent='b' "
           "timestamp='2025-06-18T10:00:01Z'\n"
           "event='c d' n=1 timestamp='2025-06-18T10:00:02Z'\n",
           "::1 - - [18/Jun/2025:10:00:00 +0000]\n::1 - - [18/Jun/2025:10:00:01 +0000]\n"
           "fe80:: - - [18/Jun/2025:10:00:02 +0000]\n",
       }) {
    EXPECT_THAT(times_of(log), ElementsAre("10:00:00", "10:00:01", "10:00:02")) << log;
  }
}

TEST(MixedLogs, ABetterKeyOutranksThatOfTheFirstLine) {
  EXPECT_THAT(times_of(R"({"date":"2025-06-18T09:00:00Z"})"
                       "\n"
                       R"({"date":"2020-01-01T00:00:00Z","time":"2025-06-18T10:00:00Z"})"
                       "\n"),
              ElementsAre("09:00:00", "10:00:00"));
  // Under `time`, ten digits may be a duration in nanoseconds.
  EXPECT_THAT(times_of(R"({"time":1200000000,"ts":"2025-06-18T10:00:00Z"})"),
              ElementsAre("10:00:00"));
}

TEST(MixedLogs, OneUnclearDateJustAfterABannerIsRefused) {
  EXPECT_THAT(date_lines("2025-04-03 09:00:00 starting\n03/04/25 16:00:00 a\n").refusal,
              Optional(HasSubstr("03/04/25")));
}

TEST(MixedLogs, DurationsInARecordAreText) {
  EXPECT_THAT(times_of("2025-06-18 10:00:00 a\n" + repeated("00:00:05 lap\n", 3) +
                       "2025-06-18 10:00:01 b\n"),
              ElementsAre("10:00:00", "-", "-", "-", "10:00:01"));
}

TEST(MixedLogs, WellKnownLayoutsCountLongAfterTheHead) {
  const std::string head = repeated("2025-06-18 09:00:00 a\n", 2 * grep::max_head_dated_lines);
  for (const std::string line :
       {R"({"ts":"2025-06-18T10:00:00Z"})", "msg=a time=2025-06-18T10:00:00Z",
        "::1 - - [18/Jun/2025:10:00:00 +0000]", "06/18/2025 10:00:00 a",
        "type=LOGIN msg=audit(1750240800.117:61): a", "ERROR 2025-06-18 10:00:00 a"}) {
    EXPECT_EQ(times_of(head + line + "\n").back(), "10:00:00") << line;
  }
}

}  // namespace
}  // namespace kleene::test
