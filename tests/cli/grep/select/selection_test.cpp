// Which lines and records are selected, by every combination of the options.
#include "cli/grep/fixture.hpp"
#include "cli/grep/select/slow_grep.hpp"

namespace kleene::test {
namespace {

using Selecting = Kgrep;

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

TEST_F(Selecting, AnyCombinationAgreesWithASlowImplementation) {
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

TEST_F(Selecting, EitherOfTwoWordsAndAThirdInAnyOrderAndCase) {
  const std::string matches = "Login mit PASSWORT\npasswort, dann Username\n";
  EXPECT_EQ(kgrep({"-i", "-e", "login", "-e", "username", "--and", "passwort"},
                  "login\n" + matches + "Passwort\n"),
            printed(matches));
}

}  // namespace
}  // namespace kleene::test
