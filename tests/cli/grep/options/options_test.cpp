// What kgrep's own options do, and what it says about bad ones.
#include "cli/grep/fixture.hpp"

#include "common/command_line.hpp"
#include "grep/options/manual.hpp"

namespace kleene::test {
namespace {

using Options = Kgrep;

TEST_F(Options, EveryEngineCountsTheSameLinesOfALog) {
  copy_logs();
  for (const std::string engine : {"auto", "nfa", "lazy", "dfa"}) {
    const Words search{"--engine=" + engine, "-Ec", "Failed .* from 203", "auth.log"};
    EXPECT_EQ(kgrep(search), printed("3\n"));
    EXPECT_EQ(kgrep(search + Words{"--no-filter"}), printed("3\n"));
  }
}

TEST_F(Options, AForcedEngineIsTheOneThatRuns) {
  EXPECT_THAT(kgrep({"--engine=nfa", "--stats", "a"}, "a\n").err,
              HasSubstr("engine: NFA simulation\n"));
  EXPECT_THAT(kgrep({"--engine=lazy", "--stats", "a"}, "a\n").err, HasSubstr("engine: lazy DFA\n"));
  EXPECT_THAT(kgrep({"--engine=dfa", "--stats", "a"}, "a\n").err,
              HasSubstr("engine: minimal DFA\n"));
}

TEST_F(Options, TheCompleteDfaIsRefusedPastItsBudget) {
  const Words search{"-E", "--memory-budget=64K", "a[ab]{20}c"};
  EXPECT_THAT(kgrep(search + Words{"--engine=dfa"}, "ab\n"), IsRefusal("memory budget"));
  EXPECT_EQ(kgrep(search, "ab\n"), nothing());
}

TEST_F(Options, EachDialectReadsPlusInItsOwnWay) {
  const std::string text = "a+b\naab\nb\n";
  EXPECT_EQ(kgrep({"-x", "a+b"}, text), printed("a+b\n"));
  EXPECT_EQ(kgrep({"-xF", "a+b"}, text), printed("a+b\n"));
  EXPECT_EQ(kgrep({"-xE", "a+b"}, text), printed("aab\n"));
  EXPECT_EQ(kgrep({"-xP", "a+b"}, text), printed("aab\n"));
  EXPECT_EQ(kgrep({"-x", "--course", "a+b"}, text), printed("b\n"));
}

TEST_F(Options, PerlLooksAroundAtAnyDistance) {
  EXPECT_EQ(kgrep({"-oP", R"((?<=code=)\d+)"}, "id=1 code=404\n"), printed("404\n"));
  EXPECT_EQ(kgrep({"-oP", R"((?<=id=\d+ .*)\d+(?!\d| ms))"}, "id=1 20 ms 30\n"), printed("30\n"));
  EXPECT_EQ(kgrep({"-oP", R"(user=\K\w+)"}, "user=root\n"), printed("root\n"));
}

TEST_F(Options, BooleanOperatorsNeedTheirFlag) {
  EXPECT_EQ(kgrep({"-Ex", "--boolean", ".*a.*&~(.*b.*)"}, "a\nab\nc\n"), printed("a\n"));
  EXPECT_EQ(kgrep({"-E", "a&b"}, "a&b\nab\n"), printed("a&b\n"));
}

TEST_F(Options, ExplainShowsTheSizesOfTheAutomata) {
  const Outcome outcome = kgrep({"--explain", "--course", "(a+b)*abb"});
  EXPECT_EQ(outcome.status, 0);
  for (const char* line : {"engine: ", "\nfilter: ", "\nNFA: ", "\nDFA: ", "\nminimal DFA: "})
    EXPECT_THAT(outcome.out, HasSubstr(line));
}

TEST_F(Options, OursTakeNoAbbreviationAwayFromGreps) {
  write("d/f", "a\n");
  EXPECT_EQ(kgrep({"--rec", "a", "d"}), printed("d/f:a\n"));
  EXPECT_EQ(kgrep({"--max=1", "--cou", "a"}, "a\na\n"), printed("1\n"));
  EXPECT_EQ(kgrep({"--t", "a"}, std::string("a\0\n", 3)), printed(std::string("a\0\n", 3)));
  EXPECT_EQ(kgrep({"--tal", "a"}, "a\n"), printed("1\ta\n"));
}

// Each option stands with the shortest abbreviation that has named it in a release.
TEST_F(Options, ReleasedAbbreviationsKeepNamingTheirOptions) {
  const std::vector<std::pair<std::string, std::string>> released{{"an", "and"},
                                                                  {"record-", "record-start"},
                                                                  {"sin", "since"},
                                                                  {"unt", "until"},
                                                                  {"ti", "time-format"},
                                                                  {"rep", "replace"},
                                                                  {"ta", "tally"},
                                                                  {"j", "json"},
                                                                  {"max-col", "max-columns"},
                                                                  {"enc", "encoding"},
                                                                  {"st", "stats"},
                                                                  {"cour", "course"},
                                                                  {"bo", "boolean"},
                                                                  {"eng", "engine"},
                                                                  {"no-fi", "no-filename"},
                                                                  {"exp", "explain"},
                                                                  {"th", "threads"},
                                                                  {"ac", "access"},
                                                                  {"bu", "buffer-size"},
                                                                  {"me", "memory-budget"},
                                                                  {"max-l", "max-line"},
                                                                  {"max-t", "max-tally"},
                                                                  {"ge", "generate"},
                                                                  {"cont", "context"},
                                                                  {"la", "label"}};
  for (const auto& [shortest, name] : released) {
    for (std::size_t size = shortest.size(); size <= name.size(); ++size) {
      const std::string word = "--" + name.substr(0, size);
      const std::array arguments{word.c_str(), "1"};
      EXPECT_EQ(cli::parse_command_line(arguments, grep::manual()).settings.at(0).option->name,
                name)
          << word;
    }
  }
}

TEST_F(Options, AMistakeIsRefusedWithItsCause) {
  const std::vector<std::pair<Words, std::string>> mistakes{
      {{}, "no pattern"},
      {{"-E", "ab(c"}, "ab(c\n"},
      {{R"(\(a\)\2)"}, "back-reference"},
      {{"-P", "(a(?1))"}, "recursi"},
      {{"-E", "-F", "a"}, "conflicting matchers"},
      {{"--frobnicate", "a"}, "unrecognized option '--frobnicate'"},
      {{"--engine=fast", "a"}, "auto, nfa, lazy, dfa"},
      {{"--color=pink", "a"}, "invalid argument 'pink'"},
      {{"-A", "x", "a"}, "invalid context length"},
      {{"-j", "many", "a"}, "invalid number of threads"},
      {{"--buffer-size=0", "a"}, "at least 1"},
      {{"-f", "missing"}, "missing: No such file"},
      {{"--encoding=klingon", "a"}, "klingon"},
      {{"--encoding=latin1", "-U", "a"}, "cannot be combined"},
      {{"--tally", "-c", "a"}, "cannot be combined"},
      {{"--json", "-l", "a"}, "cannot be combined"},
      {{"--records", "--record-start=x", "a"}, "cannot be combined"},
      {{"--since=03/04/2024", "a"}, "invalid time"},
      {{"--since=2024-02-30", "a"}, "invalid time"},
      {{"--since=1h", "--until=2h", "a"}, "later than"},
      {{"--since=1h", "--time-format=%H:%M", "a"}, "month and the day"},
      {{"--time-format=%F", "a"}, "needs --since"},
      {{"--time-field=ts", "a"}, "needs --since"},
      {{"--since=1h", "--time-zone=Mars/Olympus", "a"}, "unknown time zone"},
      {{"--since=1h", "--time-field=ts", "a"}, "in the field ts"},
      {{"-E", "--replace=$2", "(a)"}, "group"},
      {{"-P", "--replace=${nome}", "(?<name>a)"}, "nome"},
  };
  for (const auto& [arguments, cause] : mistakes)
    EXPECT_THAT(kgrep(arguments, "a\n"), IsRefusal(cause));
}

TEST_F(Options, TheVersionNamesTheVectorTarget) {
  EXPECT_THAT(kgrep({"-V"}).out,
              ::testing::ContainsRegex("vector target: (AVX|SSSE3|NEON|portable)"));
}

TEST_F(Options, TheHelpHasEveryOptionOfGnuGrep) {
  const std::string list = " --help | grep -oE -- '--[a-z][a-z-]+' | sort -u)";
  EXPECT_EQ(shell("comm -23 <(grep" + list + " <(kgrep" + list), printed(""));
}

TEST_F(Options, TheManualPageAndTheCompletionsAreWellFormed) {
  const Outcome page = shell("kgrep --generate=man > kgrep.1 && man --warnings -l kgrep.1");
  EXPECT_THAT(page.out, HasSubstr("--record-start"));
  EXPECT_EQ(page.err, "");
  EXPECT_EQ(shell("for s in bash zsh fish; do kgrep --generate=$s > c && $s -n c || exit; done"),
            printed(""));
}

}  // namespace
}  // namespace kleene::test
