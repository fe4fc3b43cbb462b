// How kgrep gets on with pipes, terminals and files that change. A script that would hang has a
// timeout, which is no measure of speed.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using ::testing::Not;

class InAShell : public Kgrep {
 protected:
  // The command can read what the terminal has shown so far in the file `screen`.
  [[nodiscard]] std::string on_terminal(const std::string& command) const {
    write("command", command);
    return run({"script", "-qefc", "bash command", "screen"}).out;
  }
};

TEST_F(InAShell, LinesComeOutBeforeTheNextReadWaits) {
  // The writer goes on only once the reader has had the first line.
  EXPECT_EQ(shell("mkfifo seen; { echo a1; read -r < seen; echo a2; } | timeout 60 kgrep a |"
                  "{ read -r line; echo $line; echo > seen; cat; }"),
            printed("a1\na2\n"));
}

TEST_F(InAShell, AClosedPipeEndsItQuietly) {
  EXPECT_EQ(shell("yes | timeout 60 kgrep y | head -1; echo ${PIPESTATUS[1]} | grep -cxE '0|141'"),
            printed("y\n1\n"));
  EXPECT_EQ(shell("trap '' PIPE; seq 999999 > f; kgrep . f | head -1"), printed("1\n"));
}

TEST_F(InAShell, AClosedPipeEndsItEvenWhenItHasNothingMoreToWrite) {
  EXPECT_EQ(shell("mkfifo in; exec 3<> in; echo a >&3; timeout 60 kgrep a in | head -1; echo "
                  "${PIPESTATUS[0]}"),
            printed("a\n0\n"));
  // The endless input starts only once the reader has gone.
  EXPECT_EQ(
      shell("mkfifo gone; { echo a; read -r < gone; yes; } | timeout 60 kgrep --line-buffered a |"
            "{ head -1; exec <&-; echo > gone; }; echo ${PIPESTATUS[1]}"),
      printed("a\n0\n"));
}

TEST_F(InAShell, AFailedWriteIsAnError) {
  EXPECT_THAT(shell("echo a | kgrep a > /dev/full"), IsRefusal("write error: No space left"));
  EXPECT_THAT(shell("seq 999999 > f; kgrep . f > /dev/full"),
              IsRefusal("write error: No space left"));
  EXPECT_THAT(shell("echo a | kgrep a >&-"), IsRefusal("write error"));
}

TEST_F(InAShell, ItsOwnOutputIsNotSearched) {
  write("in", "a\n");
  EXPECT_THAT(shell("kgrep a in out > out"), IsRefusal("out: input file is also the output"));
  EXPECT_EQ(read("out"), "in:a\n");
}

TEST_F(InAShell, AnUnreadableFileIsReportedInItsPlace) {
  write("f", "a\n");
  EXPECT_EQ(shell("kgrep a f missing f 2>&1"),
            (Outcome{2, "f:a\nkgrep: missing: No such file or directory\nf:a\n", ""}));
  EXPECT_EQ(kgrep({"-qs", "a", "missing", "f"}), printed(""));
}

TEST_F(InAShell, FifosAndProcFilesAreRead) {
  // The writer waits in open() until kgrep has the other end.
  EXPECT_EQ(shell("mkfifo p; printf a > p & kgrep a p"), printed("a\n"));
  EXPECT_EQ(kgrep({"^Name:", "/proc/self/status"}), printed("Name:\tkgrep\n"));
}

// With `oflag=direct` each write is a packet.
TEST_F(InAShell, ABusyPipeLosesNothing) {
  const std::string text = random_lines(Rng(1), 200'000);
  write("log", text);
  for (const char* command :
       {"cat log | kgrep ''",
        "dd if=log bs=999 oflag=direct 2>/dev/null | kgrep --buffer-size=1500 ''"}) {
    EXPECT_TRUE(shell(command) == printed(text)) << command;
  }
}

TEST_F(InAShell, AFileIsNotLookedForBeforeTheStreamAheadOfItHasEnded) {
  write("early", "a\n");
  // The stream is longer than any pipe, so kgrep is reading it before the late file is made.
  EXPECT_EQ(shell("(seq 1000000; echo a > late) | kgrep -j1 a early early - late"),
            printed("early:a\nearly:a\nlate:a\n"));
}

TEST_F(InAShell, AnEndlessInputIsLeftOnceTheAnswerIsKnown) {
  EXPECT_EQ(shell("yes | timeout 60 kgrep -q y"), printed(""));
  EXPECT_EQ(shell("yes | timeout 60 kgrep -l y"), printed("(standard input)\n"));
  EXPECT_EQ(shell("yes | timeout 60 kgrep -m2 -A1 y"), printed("y\ny\ny\n"));
  EXPECT_EQ(shell("mkfifo in; exec 3<> in; echo a >&3; timeout 60 kgrep -m1 a in"), printed("a\n"));
}

TEST_F(InAShell, AFileThatIsTruncatedMeanwhileGivesAnErrorAndNoRubbish) {
  // kgrep cannot get further than the pipe lets it, so the file is cut while it is being searched.
  for (const std::string options : {"-j1", "-j3 -n", "-Eo", "--access=map", "--access=copy"}) {
    const Outcome outcome =
        shell("seq 3000000 > f; kgrep " + options +
              " '[0-9][0-9]*' f |"
              "{ read -r; truncate -s 100 f; tr -d '0-9:\\n'; }; exit ${PIPESTATUS[0]}");
    EXPECT_THAT(outcome, IsRefusal("f: the file was truncated")) << options;
  }
}

TEST_F(InAShell, ATerminalGetsAHintAtExtendedSyntax) {
  write("f", "a\n");
  EXPECT_THAT(on_terminal("kgrep 'a|b' f"), HasSubstr("-E"));
  EXPECT_EQ(on_terminal("kgrep '[+|]\\+' f"), "");
  EXPECT_EQ(kgrep({"a|b", "f"}), nothing());
}

TEST_F(InAShell, ATerminalGetsAHintAtAnEmptyLineInAList) {
  write("list", "a\n\n");
  EXPECT_THAT(on_terminal("kgrep -f list /dev/null"), HasSubstr("list has an empty line"));
  EXPECT_EQ(kgrep({"-f", "list"}, "b\n"), printed("b\n"));
}

TEST_F(InAShell, ATerminalGetsColourAndBars) {
  write("f", "a\n");
  EXPECT_THAT(on_terminal("TERM=xterm kgrep --color a f"), HasSubstr("\x1B[01;31m"));
  EXPECT_EQ(on_terminal("TERM=dumb kgrep --color a f"), "a\r\n");
  EXPECT_THAT(on_terminal("kgrep --tally a f"), HasSubstr("██"));
}

TEST_F(InAShell, ALongSearchShowsProgressOnlyIfItsResultsGoElsewhere) {
  // Both searches are fed until progress shows. The one whose results are seen starts first, as the
  // other's input begins only once that one has opened its own.
  const std::string shown = on_terminal(R"(
      feed() { for i in $(seq 600); do grep -q 'kgrep: ' screen && break; echo b; sleep 0.1; done; echo a; }
      mkfifo seen; kgrep -c a seen & exec 3> seen
      feed | tee /dev/fd/3 | kgrep -c a --label=filed > out; exec 3>&-; wait)");
  EXPECT_THAT(shown, HasSubstr("kgrep: filed: "));
  EXPECT_THAT(shown, Not(HasSubstr("seen")));
  EXPECT_EQ(read("out"), "1\n");
}

}  // namespace
}  // namespace kleene::test
