// --since and --until, through the whole program.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using TimeRanges = Kgrep;

TEST_F(TimeRanges, AFileWithoutStampsIsAnErrorAndNoMiss) {
  for (const std::string option : {"--since=2000-01-01", "--records"}) {
    EXPECT_THAT(kgrep({option, "-c", "a"}, "01/02/2024 10:00:00 a\n"), IsRefusal("--time-format"));
    EXPECT_EQ(kgrep({option, "a"}, ""), nothing());
  }
}

TEST_F(TimeRanges, AFormatTellsDayFromMonth) {
  const std::string log = "01/02/24 10:00:00.75 a\n02/01/24 10:00:00.25 a\n";
  EXPECT_EQ(
      kgrep({"-n", "-o", "--time-format=%d/%m/%y %T.%f", "--since=2024-02-01T10:00:00.5", "a"},
            log),
      printed("1:a\n"));
  EXPECT_EQ(kgrep({"-n", "-o", "--time-format=%m/%d/%y", "--since=2024-02-01", "a"}, log),
            printed("2:a\n"));
  EXPECT_EQ(kgrep({"--time-format=%s", "--until=1970-01-02", "a"}, "86399 a\n86400 a\n"),
            printed("86399 a\n"));
}

TEST_F(TimeRanges, StampsWithoutAZoneAreLocal) {
  set("TZ", "CET-1CEST,M3.5.0,M10.5.0/3");
  const std::string log =
      "2024-01-01 12:30:00 winter\n2024-07-01 12:30:00 summer\n2024-07-01T12:30:00Z zoned\n";
  EXPECT_EQ(kgrep({"-Eo", "--since=2024-01-01T11:30Z", "--until=2024-07-01T10:31Z", "[a-z]+"}, log),
            printed("winter\nsummer\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2024-07-01 14:30", "[a-z]+"}, log), printed("zoned\n"));
}

TEST_F(TimeRanges, AMissingYearIsTheLastBeforeTheFileWasChanged) {
  write("log", "Feb 29 10:00:00 leap\nDec 31 23:00:00 old\nJan  1 01:00:00 new\n");
  ASSERT_EQ(shell("touch -d '2023-01-01 02:00' log").status, 0);
  EXPECT_EQ(kgrep({"-Eo", "--since=2023-01-01", "[a-z]+$", "log"}), printed("new\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2022-12-31", "--until=2023-01-01", "[a-z]+$", "log"}),
            printed("old\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2020-02-29", "--until=2020-03-01", "[a-z]+$", "log"}),
            printed("leap\n"));
}

TEST_F(TimeRanges, AgesCountBackFromNow) {
  const std::string log =
      "for age in 4000 100 5; do date -d \"-$age minutes\" \"+%b %e %T age=$age\"; done | kgrep -o "
      "'age.*' ";
  EXPECT_EQ(shell(log + "--since=15m"), printed("age=5\n"));
  EXPECT_EQ(shell(log + "--since=3d --until=1h"), printed("age=4000\nage=100\n"));
}

}  // namespace
}  // namespace kleene::test
