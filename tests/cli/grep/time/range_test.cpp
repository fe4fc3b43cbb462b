// --since and --until, through the whole program.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using TimeRanges = Kgrep;

TEST_F(TimeRanges, AFileWithoutStampsIsAnErrorAndNoMiss) {
  for (const std::string option : {"--since=2000-01-01", "--records"}) {
    EXPECT_THAT(kgrep({option, "-c", "a"}, "no time a\n"), IsRefusal("--time-format"));
    EXPECT_THAT(kgrep({option, "a"}, "no time a\n"), IsRefusal("no line has a timestamp"));
    EXPECT_EQ(kgrep({option, "a"}, ""), nothing());
  }
}

TEST_F(TimeRanges, AnAmbiguousDateStopsARangeButStartsRecords) {
  const std::string log =
      "2024-01-01 09:00:00 a\n01/02/2024 10:00:00 b\n  c\n01/02/2024 10:00:01 d\n01/02/2024 "
      "10:00:02 e\n";
  for (const std::string size : {"--buffer-size=1", "--buffer-size=1K"}) {
    const Outcome outcome = kgrep({size, "--since=2000-01-01", ""}, log);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "2024-01-01 09:00:00 a\n");
    EXPECT_THAT(outcome.err,
                HasSubstr("\"01/02/2024 10:00:00 b\"; give --time-format='%d/%m/%Y %H:%M:%S' or"));
    EXPECT_EQ(kgrep({size, "--records", "c"}, log), printed("01/02/2024 10:00:00 b\n  c\n"));
  }
  EXPECT_THAT(shell("yes '01/02/2024 10:00:00 " + std::string(200, '.') +
                    "' | timeout 60 kgrep --since=1h absent"),
              IsRefusal("--time-format"));
}

TEST_F(TimeRanges, ARefusalSendsNoControlCharacters) {
  EXPECT_THAT(kgrep({"--since=1h", "a"}, "01/02/2024 10:00:00 a\a\x9B\n"),
              IsRefusal("10:00:00 a?\?\"; give"));
}

TEST_F(TimeRanges, InATreeOnlyASelectedLineNeedsATime) {
  write("logs/README", "about these\n");
  write("logs/a.log", "2024-03-03 10:00:00 down\n");
  write("logs/b.log", "01/02/2024 10:00:00 up\n");
  for (const std::string option : {"--since=2024-01-01", "--records"}) {
    EXPECT_EQ(kgrep({"-r", option, "down", "logs"}),
              printed("logs/a.log:2024-03-03 10:00:00 down\n"));
    EXPECT_THAT(kgrep({"-r", option, "about", "logs"}),
                IsRefusal("logs/README: no line has a timestamp"));
    EXPECT_THAT(kgrep({"-r", option, "absent", "logs/README"}),
                IsRefusal("no line has a timestamp"));
  }
  EXPECT_THAT(kgrep({"-r", "--since=2024-01-01", "up", "logs"}),
              IsRefusal("logs/b.log: day and month"));
}

TEST_F(TimeRanges, AnUnclearZoneStopsTheSearchAtItsLineWhateverTheBlocks) {
  std::string log;
  for (int line = 0; line < 1500; ++line) log += "2024-03-03 10:00:00 UTC early\n";
  write("log", log +
                   "2024-03-03 10:00:00 UTC a\nb\n2024-03-03 10:00:00 IST c\n\ta\n2024-03-03 "
                   "10:00:00 UTC a\n");
  for (const std::string size : {"--buffer-size=40", "--buffer-size=1M"}) {
    const Words search{size, "-j3", "--since=2024-01-01", "-A9", "-h", "a$", "log"};
    const Outcome outcome = kgrep(search);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "2024-03-03 10:00:00 UTC a\nb\n2024-03-03 10:00:00 IST c\n");
    EXPECT_THAT(outcome.err, ::testing::ContainsRegex("IST has several meanings; --time-zone"));
    EXPECT_EQ(kgrep(search + Words{"-cm1"}), printed("1\n"));
    EXPECT_EQ(kgrep(search + Words{"-c", "--time-zone=Asia/Kolkata"}), printed("3\n"));
  }
}

TEST_F(TimeRanges, ALateChangeOfLayoutIsRefusedButOldRowsAreText) {
  ASSERT_EQ(shell("yes '2024-03-03 10:00:00 a' | head -1500 | tee moved tagged rows > odd;"
                  "yes 'app1 2024-03-03 11:00:00 b' | head -200 >> moved;"
                  "yes 'INFO 2024-03-03 11:00:00 b' | head -200 >> tagged;"
                  "yes '03/04/24 11:00:00 b' | head -200 >> odd;"
                  "yes '41,2019-01-01 00:00:00 b' | head -200 >> rows")
                .status,
            0);
  for (const std::string size : {"--buffer-size=100", "--buffer-size=1M"}) {
    for (const std::string file : {"moved", "odd"})
      EXPECT_THAT(kgrep({size, "--since=2024-03-03T10:30", "b", file}),
                  IsRefusal("change their layout"));
    EXPECT_EQ(kgrep({size, "--since=2024-03-03T10:30", "-c", "", "tagged"}), printed("200\n"));
    EXPECT_EQ(kgrep({size, "--since=2024-03-03", "-c", "b", "rows"}), printed("200\n"));
  }
}

TEST_F(TimeRanges, TheZoneOptionServesTimestampsAndTimesThatNameNone) {
  set("TZ", "America/Chicago");
  const std::string log = "2024-01-10 12:00:00 bare\n2024-01-10 12:00:00 CST named\n";
  const Words search{"-Eo", "[a-z]+"};
  EXPECT_EQ(kgrep(search + Words{"--since=2024-01-10T18:00Z", "--until=2024-01-10T18:01Z"}, log),
            printed("bare\nnamed\n"));
  EXPECT_EQ(kgrep(search + Words{"--time-zone=Asia/Shanghai", "--since=2024-01-10 12:00",
                                 "--until=2024-01-10T04:01Z"},
                  log),
            printed("bare\nnamed\n"));
  EXPECT_EQ(kgrep(search + Words{"--time-zone=UTC", "--until=2024-01-10T12:01Z"}, log),
            printed("bare\n"));
  set("TZ", "UTC");
  EXPECT_THAT(kgrep(search + Words{"--since=2024-01-01", "--not=bare"}, log),
              IsRefusal("--time-zone"));
}

TEST_F(TimeRanges, LinesComeOutWhileTheInputStaysOpen) {
  EXPECT_EQ(shell("mkfifo seen; { echo 'INFO 2024-03-03 10:00:00 a'; echo 'INFO 2024-03-03 "
                  "10:00:01 b'; read -r < seen; } |"
                  "timeout 60 kgrep --since=2024-01-01 -o '[ab]$' | { read -r a; read -r b; echo "
                  "$a$b; echo > seen; }"),
            printed("ab\n"));
}

TEST_F(TimeRanges, HeldLinesDoNotCountAgainstTheLongestLine) {
  std::string log;
  for (int line = 0; line < 100; ++line) log += "03/04/2024 10:00:00 a\n";
  EXPECT_EQ(
      kgrep({"--max-line=30", "--since=2024-03-05", "-c", ""}, log + "03/25/2024 10:00:00 b\n"),
      printed("1\n"));
}

TEST_F(TimeRanges, ExplainShowsTheLayout) {
  write("log", "2024-03-03 09:00:00 starting\n{\"ts\":1709474709}\n{\"ts\":1709474710}\n");
  const std::string layout =
      "time layout: in JSON, under the key \"ts\", as in \"1709474709\" (an epoch)\n";
  EXPECT_THAT(
      kgrep({"--explain", "--records", "a", "log"}).out,
      ::testing::EndsWith("time layout: at the start of the line, as in \"2024-03-03 09:00:00\"\n" +
                          layout));
  EXPECT_THAT(shell("kgrep --explain --since=1h a < log").out, HasSubstr(layout));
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
