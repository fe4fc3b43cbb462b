// Very large and hostile input, under caps on memory and processor time.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

class Limits : public Kgrep {
 protected:
  // The cap is on data, so a mapped file does not count.
  [[nodiscard]] Outcome capped(const std::string& script, int mebibytes = 1024) const {
    return shell("ulimit -d " + std::to_string(mebibytes * 1024) + " -t 60; " + script);
  }
};

TEST_F(Limits, HostilePatternsAreRefused) {
  write("nested", std::string(100'000, '(') + "a" + std::string(100'000, ')'));
  for (const std::string dialect : {"-E", "-P", "--course"})
    EXPECT_THAT(capped("kgrep " + dialect + " -f nested"), IsRefusal("nest"));
  EXPECT_THAT(capped("kgrep -E '((a{1000}){1000}){1000}'"), IsRefusal("large"));
  EXPECT_THAT(capped("kgrep -E --boolean '~([ab]*a[ab]{39})'"), IsRefusal("budget"));
}

TEST_F(Limits, ARefusalNamesTheBudgetOnlyWhereThatHelps) {
  write("long", "(?#" + std::string(1 << 20, ' ') + ")a");
  EXPECT_THAT(capped("kgrep -Pf long"), IsRefusal("; --memory-budget raises the limit"));
  EXPECT_EQ(capped("echo a | kgrep --memory-budget=32M -Pf long"), printed("a\n"));
  EXPECT_THAT(capped("kgrep -P 'a{65536}'"), IsRefusal("above 65535\n"));
}

TEST_F(Limits, AHugeListIsRefusedInLittleMoreMemoryThanItMayHave) {
  ASSERT_EQ(shell("truncate -s 257M line; zstd -q line").status, 0);
  for (const std::string list : {"<(yes)", "/dev/zero", "line", "line.zst"})
    EXPECT_THAT(capped("kgrep -f " + list + " /dev/null", 360), IsRefusal("at most 256 MiB"));
}

TEST_F(Limits, TheDeepestPatternsFitSmallStacksInAllThreads) {
  std::string pattern = "x";
  for (int level = 0; level < 999; ++level) pattern.insert(0, "(a|").append(")*b");
  write("deep", pattern);
  EXPECT_EQ(capped("seq 300000 > f; ulimit -s 256; kgrep -j3 --buffer-size=20K -Ecf deep f"),
            (Outcome{1, "0\n", ""}));
}

TEST_F(Limits, RepeatsGoAsFarAsInGnuGrep) {
  write("line", std::string(32'767, 'a') + "\n");
  EXPECT_EQ(capped("kgrep -Ecx 'a{32767}' line"), printed("1\n"));
}

TEST_F(Limits, ALineOf200MegabytesIsSearched) {
  const std::string line = "{ head -c 200000000 /dev/zero | tr '\\0' x; echo needle; }";
  EXPECT_EQ(capped(line + " | tee long | kgrep -ob needle"), printed("200000000:needle\n"));
  EXPECT_EQ(capped("kgrep needle long | wc -c"), printed("200000007\n"));
}

TEST_F(Limits, AnEndlessLineOrRecordIsRefused) {
  EXPECT_THAT(capped("kgrep -a x /dev/zero"),
              IsRefusal("a line is longer than 536870912 bytes (--max-line"));
  EXPECT_THAT(capped("yes | kgrep --max-line=1M --record-start=n y"),
              IsRefusal("a record is longer"));
}

TEST_F(Limits, AnArchiveMayExpandFarBeyondMemory) {
  ASSERT_EQ(shell("yes 'some line' | head -c 10000000 | zstd > part; for i in $(seq 100); do cat "
                  "part; done | zstd > lines;"
                  "head -c 10000000 /dev/zero | tr '\\0' x | zstd > part; for i in $(seq 999); do "
                  "cat part; done | zstd > line")
                .status,
            0);
  EXPECT_EQ(capped("kgrep -j2 -c other lines", 64), (Outcome{1, "0\n", ""}));
  EXPECT_THAT(capped("kgrep y line"), IsRefusal("a line is longer"));
  EXPECT_THAT(capped("echo a | gzip | gzip | gzip | gzip | gzip | kgrep a"), IsRefusal("nested"));
}

TEST_F(Limits, ABundleMayExpandFarBeyondMemory) {
  ASSERT_EQ(shell("yes 'some line' | head -c 200000000 | zip -q1 lines -;"
                  "truncate -s 1G hole; echo end >> hole; tar cSzf both lines.zip hole")
                .status,
            0);
  EXPECT_EQ(capped("kgrep -j2 --tally . both", 64), printed("20000000\tsome line\n1\tend\n"));
}

TEST_F(Limits, OffsetsGoPastFourGibibytes) {
  // The lines are holes, which take no room on disk.
  ASSERT_EQ(shell("for i in $(seq 43); do truncate -s $((i * 100000000)) huge; echo >> huge; done; "
                  "echo end >> huge")
                .status,
            0);
  EXPECT_EQ(capped("kgrep -anb end huge"), printed("44:4300000001:end\n"));
}

TEST_F(Limits, ASlowReaderDoesNotMakeMemoryGrow) {
  ASSERT_EQ(shell("seq 15000000 > numbers").status, 0);
  // The reader starts only once every thread of kgrep sleeps, with output in the pipe.
  EXPECT_EQ(capped(R"(mkfifo out; kgrep -j2 -n . numbers > out & exec < out; read -r
                      while grep -qs '^State:.[RD]' /proc/$!/task/*/status; do sleep 0.05; done
                      wc -l; wait $!)",
                   64),
            printed("14999999\n"));
}

TEST_F(Limits, ATallyStopsAtItsLimit) {
  EXPECT_THAT(capped("seq inf | kgrep --tally ."), IsRefusal("--max-tally"));
}

TEST_F(Limits, AMillionStringsNeedNoFlag) {
  ASSERT_EQ(shell("seq -f 'id%.0f' 1000000 > list").status, 0);
  write("log", "id0\nID999999\nxid5\nid1000000\n");
  EXPECT_EQ(capped("kgrep -Ff list log", 256), printed("xid5\nid1000000\n"));
  EXPECT_EQ(capped("kgrep -iwf list log", 256), printed("ID999999\nid1000000\n"));
  EXPECT_EQ(capped("kgrep -Fxvf list log", 256), printed("id0\nID999999\nxid5\n"));
}

TEST_F(Limits, ALoopOfLinksIsReportedAndLeft) {
  write("d/f", "a\n");
  ASSERT_EQ(shell("ln -s . d/again; ln -s self self").status, 0);
  EXPECT_EQ(capped("kgrep -R a d"),
            (Outcome{0, "d/f:a\n", "kgrep: d/again: warning: recursive directory loop\n"}));
  EXPECT_THAT(capped("kgrep a self"), IsRefusal("Too many levels"));
}

}  // namespace
}  // namespace kleene::test
