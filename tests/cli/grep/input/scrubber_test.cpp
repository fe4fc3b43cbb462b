// Holes and colour, which are taken out of a log before it is searched.
#include "grep/input/scrubber.hpp"

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using Holes = Kgrep;
using StripAnsi = Kgrep;

std::string nuls(std::size_t count) {
  std::string run(count, '\0');
  return run;
}

TEST(Scrubber, TheResultDoesNotDependOnTheChunks) {
  Rng rng(1);
  for (int round = 0; round < 200; ++round) {
    std::string text;
    for (int part = 0; part < 30; ++part) {
      text += rng.below(6) == 0 ? nuls(rng.below(20))
                                : one_of(rng, {"a", "\n", "\x1B", "[", "]", "1;", "m", "\a", "\\"});
    }
    grep::Scrubber at_once({true, true});
    const std::string expected(at_once.scrub(text, true));
    grep::Scrubber in_parts({true, true});
    std::string result;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view chunk = rest.substr(0, 1 + rng.below(9));
      rest.remove_prefix(chunk.size());
      result += in_parts.scrub(chunk, rest.empty());
    }
    ASSERT_EQ(result, expected);
    ASSERT_EQ(in_parts.take_holes(result.size()), at_once.take_holes(result.size()));
  }
}

TEST(Scrubber, PlainTextIsNotCopied) {
  const std::string_view text = "plain\ntext";
  EXPECT_EQ(grep::Scrubber({true, true}).scrub(text, false).data(), text.data());
}

TEST_F(Holes, TheyHideNothingFromTheLogOptions) {
  EXPECT_EQ(kgrep({"-o", "--tally", "E"}, "E a\n" + nuls(4096) + "E b\nE c\n"), printed("3\tE\n"));
  const std::string log = nuls(4096) + "2024-03-03 14:05:09 E\n2024-03-03 14:05:10 E\n";
  for (const std::string option : {"-a", "-I", "-s"})
    EXPECT_EQ(kgrep({option, "-c", "--since=2024-03-03", "E"}, log), printed("2\n"));
  EXPECT_THAT(kgrep({"--json", "E"}, nuls(4096) + "up\nE\n").out,
              HasSubstr(R"("line_number":2,"absolute_offset":4099)"));
}

TEST_F(Holes, OneInMidLineEndsTheLineButNotTheRecord) {
  EXPECT_EQ(
      kgrep({"-nb", "--record-start=^#", "x"}, "#1 cu" + nuls(16) + "x\n#2" + nuls(20) + "#x"),
      printed("1:0:#1 cu\n2:21:x\n4:45:#x\n"));
}

TEST_F(Holes, ShortRunsAndPlainFlagsKeepAFileBinary) {
  const Outcome binary{0, "", "kgrep: (standard input): binary file matches\n"};
  EXPECT_EQ(kgrep({"--record-start=.", "a"}, nuls(15) + "a\n"), binary);
  EXPECT_EQ(kgrep({"a"}, nuls(16) + "a\n"), binary);
  EXPECT_EQ(kgrep({"-U", "--record-start=.", "a"}, nuls(16) + "a\n"), binary);
  EXPECT_EQ(kgrep({"-z", "--tally", "^$"}, nuls(16)).out.substr(0, 3), "16\t");
}

TEST_F(Holes, OneMayBeLongerThanALineMayBe) {
  ASSERT_EQ(shell("seq 30000 > f; truncate -s 3M f; echo end >> f").status, 0);
  EXPECT_EQ(kgrep({"--max-line=1K", "-nb", "--record-start=.", "end", "f"}),
            printed("30001:3145728:end\n"));
}

TEST_F(Holes, StandardInputIsLeftAfterTheLastSelectedLine) {
  write("f", "a\n" + nuls(99) + "b\nc\n");
  EXPECT_EQ(shell("{ kgrep --tally -m1 b; cat; } < f"), printed("1\tb\nc\n"));
}

// The file is large enough to be mapped, and its start is plain. With -a, a search without a log
// option numbers the lines and bytes of a copy in which the holes are blanks at the ends of lines.
TEST_F(Holes, OffsetsCountThemHoweverTheFileIsRead) {
  Rng rng(2);
  std::string holed;
  while (holed.size() < 600'000) holed += std::string(999, '.') + "\n";
  std::string padded = holed;
  for (int part = 0; part < 40; ++part) {
    const std::string lines = random_lines(rng, 1 + rng.below(9)) + "caf\xE9\n=";
    const std::size_t size = 16 + rng.below(part == 30 ? 90'000 : 50);
    const bool is_in_line = rng.below(2) == 0;
    holed += lines + (is_in_line ? nuls(size + 1) : "\n" + nuls(size));
    padded += lines + std::string(size, ' ') + "\n";
  }
  write("holed", holed);
  write("padded", padded);
  const Outcome expected = shell("kgrep -snbB2 ab padded | sed 's/= *$/=/'");
  ASSERT_GT(expected.out.size(), 1000);
  for (const std::string options :
       {"holed", "--buffer-size=90 holed", "--buffer-size=2K --access=copy -j3 holed",
        "--buffer-size=300 < <(cat holed)"}) {
    EXPECT_EQ(shell("kgrep -snbB2 --record-start= ab " + options), expected) << options;
  }
}

TEST_F(StripAnsi, EscapeSequencesAreGoneBeforeMatching) {
  const std::string line = "\x1B[90m10:00\x1B[0m \x1B[1;31mERROR\x1B[0m disk\x1B[K\n";
  EXPECT_EQ(kgrep({"-w", "ERROR disk"}, line), nothing());
  EXPECT_EQ(kgrep({"--strip-ansi", "-w", "ERROR disk"}, line), printed("10:00 ERROR disk\n"));
  EXPECT_EQ(kgrep({"--strip-ansi", "-x", "link"}, "\x1B]8;;http://a\x1B\\link\x1B]8;;\a\n"),
            printed("link\n"));
  EXPECT_EQ(kgrep({"--strip-ansi", "-x", "up"}, "\x1B_bk;t=1700000000000\aup\x1BPq#0\x1B\\\n"),
            printed("up\n"));
  EXPECT_EQ(kgrep({"--strip-ansi", "-n", ""}, "a\x1B[1\nb\x1B"), printed("1:a\n2:b\n"));
}

TEST_F(StripAnsi, AColouredLogGivesTheAnswersOfThePlainOne) {
  Rng rng(3);
  std::string plain;
  while (plain.size() < 600'000) plain += "2024-03-03 10:00:00 " + std::string(999, '.') + "\n";
  std::string coloured = plain;
  for (int record = 0; record < 60; ++record) {
    const std::string stamp = "2024-03-03 11:" + std::to_string(10 + rng.below(50)) + ":00";
    const std::string rest = " " + random_lines(rng, 1 + rng.below(4));
    plain += stamp + rest;
    coloured +=
        (rng.below(3) == 0 ? stamp
                           : "\x1B[2m" + stamp.substr(0, 10) + "\x1B[m" + stamp.substr(10)) +
        rest;
  }
  write("plain", plain);
  write("coloured", coloured);
  for (const Words& search : {Words{"-nb", "ab$"}, Words{"--records", "-nbC1", "rare"},
                              Words{"--since=2024-03-03 11:30", "ab"}}) {
    const Outcome expected = kgrep(search + Words{"plain"});
    ASSERT_EQ(expected.status, 0);
    const Words stripping = search + Words{"--strip-ansi"};
    EXPECT_EQ(kgrep(stripping + Words{"coloured"}), expected);
    EXPECT_EQ(kgrep(stripping + Words{"--buffer-size=200", "-j3", "coloured"}), expected);
    EXPECT_EQ(kgrep(stripping + Words{"--buffer-size=200"}, coloured), expected);
  }
}

TEST_F(StripAnsi, AnEndlessSequenceIsALineThatIsTooLong) {
  EXPECT_THAT(shell(R"({ printf '\e]'; yes | tr -d '\n'; } | kgrep --strip-ansi --max-line=1K a)"),
              IsRefusal("a line is longer"));
}

}  // namespace
}  // namespace kleene::test
