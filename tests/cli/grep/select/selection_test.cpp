// Line logic, records, times, fields, tallies, JSON and windows.
#include <nlohmann/json.hpp>

#include "cli/grep/fixture.hpp"
#include "cli/grep/select/slow_grep.hpp"

namespace kleene::test {
namespace {

using nlohmann::json;
using Questions = Kgrep;

std::string time_of(int minute) { return "2024-03-03 09:" + std::to_string(minute); }
int random_minute(Rng& rng) { return 10 + static_cast<int>(rng.below(40)); }

// Out of order, with runs of lines that have no stamp.
std::vector<LogLine> random_log(Rng& rng) {
  std::vector<LogLine> log(60);
  for (LogLine& line : log) {
    if (rng.one_in(3) || &line == &log[20]) line.minute = random_minute(rng);
    line.text = (line.minute ? time_of(*line.minute) + ":00 " : "") + random_lines(rng, 1);
    line.text.pop_back();
  }
  return log;
}

// Returns the arguments that ask it.
Words draw(Question& question, Rng& rng) {
  const auto pattern = [&] {
    return one_of(rng, {"ab", "rare", "b$", R"(x\d)", "^[a-c]+", "é|É", "the"});
  };
  Words words{"-nP", "-e", question.pattern = pattern()};
  const auto maybe = [&](std::size_t odds, const std::string& word) {
    const bool is_given = rng.one_in(odds);
    if (is_given) words.push_back(word);
    return is_given;
  };
  for (std::string other = pattern(); maybe(4, "--and=" + other); other = pattern())
    question.required.push_back(other);
  for (std::string other = pattern(); maybe(4, "--not=" + other); other = pattern())
    question.forbidden.push_back(other);
  question.inverts = maybe(4, "-v");
  if (maybe(3, "--records")) {
    question.record_start = "^2024";
  } else if (maybe(3, "--record-start=^ab|42")) {
    question.record_start = "^ab|42";
  }
  const int since = random_minute(rng);
  if (maybe(3, "--since=" + time_of(since))) question.since = since;
  if (maybe(3, "--until=" + time_of(since + 9))) question.until = since + 9;
  if (maybe(4, "-m3")) question.max_count = 3;
  if (maybe(3, "-C2")) question.context = 2;
  question.only_matching = maybe(3, "-o");
  question.brackets_matches = maybe(3, "--replace=<$0>");
  question.tallies = maybe(5, "--tally");
  question.counts = !question.tallies && maybe(6, "-c");
  return words;
}

TEST_F(Questions, AnyCombinationAgreesWithASlowImplementation) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Rng rng(seed);
    const std::vector<LogLine> log = random_log(rng);
    std::string text;
    for (const LogLine& line : log) text += line.text + "\n";
    write("log", text);
    const bool is_packed = seed % 10 == 0 && shell("gzip -f log").status == 0;

    Question question;
    Words words = draw(question, rng);
    words.push_back("--buffer-size=" + one_of(rng, {"1", "50", "300", "256K"}));
    words.push_back(one_of(rng, {"-j1", "-j3"}));
    words.emplace_back(is_packed ? "log.gz" : "log");
    const SlowGrep expected(log, question);
    ASSERT_EQ(kgrep(words), (Outcome{expected.status(), expected.output(), ""}))
        << "seed " << seed << ": " << ::testing::PrintToString(words);
  }
}

TEST_F(Questions, EitherOfTwoWordsAndAThirdInAnyOrderAndCase) {
  const std::string matches = "Login mit PASSWORT\npasswort, dann Username\n";
  EXPECT_EQ(kgrep({"-i", "-e", "login", "-e", "username", "--and", "passwort"},
                  "login\n" + matches + "Passwort\n"),
            printed(matches));
}

TEST_F(Questions, ColourShowsTheMatchesOfAllThatIsRequired) {
  set("GREP_COLORS", "ne:mt=1");
  EXPECT_EQ(kgrep({"--color=always", "a", "--and", "b"}, "a b\na\n"),
            printed("\x1B[1ma\x1B[m \x1B[1mb\x1B[m\n"));
}

TEST_F(Questions, AFileWithoutStampsIsAnErrorAndNoMiss) {
  for (const std::string option : {"--since=2000-01-01", "--records"}) {
    EXPECT_THAT(kgrep({option, "-c", "a"}, "01/02/2024 10:00:00 a\n"), IsRefusal("--time-format"));
    EXPECT_EQ(kgrep({option, "a"}, ""), nothing());
  }
}

TEST_F(Questions, AFormatTellsDayFromMonth) {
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

TEST_F(Questions, StampsWithoutAZoneAreLocal) {
  set("TZ", "CET-1CEST,M3.5.0,M10.5.0/3");
  const std::string log =
      "2024-01-01 12:30:00 winter\n2024-07-01 12:30:00 summer\n2024-07-01T12:30:00Z zoned\n";
  EXPECT_EQ(kgrep({"-Eo", "--since=2024-01-01T11:30Z", "--until=2024-07-01T10:31Z", "[a-z]+"}, log),
            printed("winter\nsummer\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2024-07-01 14:30", "[a-z]+"}, log), printed("zoned\n"));
}

TEST_F(Questions, AMissingYearIsTheLastBeforeTheFileWasChanged) {
  write("log", "Feb 29 10:00:00 leap\nDec 31 23:00:00 old\nJan  1 01:00:00 new\n");
  ASSERT_EQ(shell("touch -d '2023-01-01 02:00' log").status, 0);
  EXPECT_EQ(kgrep({"-Eo", "--since=2023-01-01", "[a-z]+$", "log"}), printed("new\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2022-12-31", "--until=2023-01-01", "[a-z]+$", "log"}),
            printed("old\n"));
  EXPECT_EQ(kgrep({"-Eo", "--since=2020-02-29", "--until=2020-03-01", "[a-z]+$", "log"}),
            printed("leap\n"));
}

TEST_F(Questions, AgesCountBackFromNow) {
  const std::string log =
      "for age in 4000 100 5; do date -d \"-$age minutes\" \"+%b %e %T age=$age\"; done | kgrep -o "
      "'age.*' ";
  EXPECT_EQ(shell(log + "--since=15m"), printed("age=5\n"));
  EXPECT_EQ(shell(log + "--since=3d --until=1h"), printed("age=4000\nage=100\n"));
}

TEST_F(Questions, ATemplateNamesGroupsAndDollars) {
  EXPECT_EQ(
      kgrep({"-P", R"((?<key>\w+)=(\d+))", "--replace=$$$2 for ${key}"}, "a tea=3, pie=4\r\n"),
      printed("a $3 for tea, $4 for pie\r\n"));
}

TEST_F(Questions, ATallyCoversAllFilesAndKeepsTheTop) {
  write("one", "b\nc\nc\r\n");
  write("two", "a\nc\n");
  EXPECT_EQ(kgrep({"-n", "--tally=2", ".", "one", "two"}), printed("3\tc\n1\ta\n"));
}

std::vector<json> messages_of(const Outcome& outcome) {
  std::vector<json> messages;
  std::istringstream lines(outcome.out);
  for (std::string line; std::getline(lines, line);) messages.push_back(json::parse(line));
  return messages;
}

TEST_F(Questions, JsonHasTheMessagesOfRipgrep) {
  write("one", random_lines(Rng(3), 80) + "\"quoted\\\" \t\x01 rare");
  write("none", "x\n");
  // Times differ from run to run, and the sizes of messages are not part of the format.
  const auto timeless = [](std::vector<json> messages) {
    for (json& message : messages) {
      message["data"].erase("elapsed_total");
      if (!message["data"].contains("stats")) continue;
      json& stats = message["data"]["stats"];
      stats = {stats["matched_lines"], stats["matches"], stats["searches_with_match"]};
    }
    return messages;
  };
  const Words search{"--json", "-C1", "rare|x1", "one", "none"};
  const std::vector<json> expected = timeless(messages_of(run(Words{"rg", "-j1"} + search)));
  ASSERT_GT(expected.size(), 10);
  EXPECT_EQ(timeless(messages_of(kgrep(Words{"-E"} + search))), expected);
  EXPECT_EQ(timeless(messages_of(kgrep(Words{"-E", "--buffer-size=9"} + search))), expected);
}

TEST_F(Questions, JsonIsValidWhateverTheBytes) {
  write("\xFF", std::string("a\xFE\0b\n", 5));
  const json match = messages_of(kgrep({"--json", "-a", "a", "\xFF"})).at(1)["data"];
  EXPECT_EQ(match["path"], json({{"bytes", "/w=="}}));
  EXPECT_EQ(match["lines"], json({{"bytes", "Yf4AYgo="}}));
  EXPECT_EQ(messages_of(kgrep({"--json", "b", "\xFF"})).at(2)["data"]["binary_offset"], 2);
}

TEST_F(Questions, JsonHoldsWholeRecordsAndTallies) {
  const json record =
      messages_of(kgrep({"--json", "--record-start=^#", "b"}, "#1\n#2\nb\n#3\n")).at(1)["data"];
  EXPECT_EQ(record["lines"]["text"], "#2\nb\n");
  EXPECT_EQ(record["line_number"], 2);
  EXPECT_EQ(record["submatches"][0]["start"], 3);
  EXPECT_EQ(messages_of(kgrep({"--json", "--tally", "-o", "b"}, "bb\n")).at(0),
            json::parse(R"({"type":"tally","data":{"item":{"text":"b"},"count":2}})"));
}

TEST_F(Questions, AWindowIsCutAroundTheFirstMatch) {
  const std::string text = "X123456789\n0123éXé789\n012345678X\nshort X\n";
  for (const std::string size : {"3", "1K"}) {
    EXPECT_EQ(kgrep({"--max-columns=7", "--buffer-size=" + size, "X"}, text),
              printed("X123456…\n…23éXé78…\n…345678X\nshort X\n"));
  }
}

TEST_F(Questions, StatisticsGoToStandardError) {
  write("one", "a a\nb\na\n");
  write("two", "b\n");
  const Outcome outcome = kgrep({"--stats", "--buffer-size=2", "-c", "a", "one", "two"});
  EXPECT_EQ(outcome.out, "one:2\ntwo:0\n");
  EXPECT_THAT(outcome.err,
              ::testing::StartsWith("files searched: 2\nfiles with matches: 1\nbytes searched: "
                                    "10\nlines selected: 2\nmatches: 3\ntime: "));
}

}  // namespace
}  // namespace kleene::test
