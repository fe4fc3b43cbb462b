// Logs as people save them.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using ::testing::StartsWith;
using Input = Kgrep;

class SavedForm : public Kgrep, public ::testing::WithParamInterface<const char*> {};

TEST_P(SavedForm, GivesTheAnswersOfTheCleanFile) {
  write("clean", "ab first é\n" + random_lines(Rng(1), 200) + "ab last");
  ASSERT_EQ(shell(std::string("{ ") + GetParam() + "; } < clean > saved"), printed(""));
  ASSERT_NE(read("saved"), read("clean"));
  for (const Words& search : {Words{"-nbC1", "^ab"}, Words{"-ci", "é$"}}) {
    const Outcome expected = kgrep(search + Words{"clean"});
    ASSERT_EQ(expected.status, 0);
    EXPECT_EQ(kgrep(search + Words{"saved"}), expected);
    EXPECT_EQ(kgrep(search + Words{"--buffer-size=5"}, read("saved")), expected);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Input, SavedForm,
    ::testing::Values("gzip", "zstd", "xz", "bzip2", "gzip | gzip", "split -b 500 --filter=gzip",
                      "split -b 500 --filter=zstd", "split -b 500 --filter=xz",
                      "split -b 500 --filter=bzip2", "gzip; head -c 512 /dev/zero",
                      "xz; head -c 8 /dev/zero", "gzip < /dev/null; gzip",
                      R"(printf 'P*M\x18\x03\0\0\0abc'; zstd)",  // after a skippable frame
                      R"(printf '\xEF\xBB\xBF'; cat)", "iconv -t UTF-16", "iconv -t UTF-16LE",
                      "iconv -t UTF-16BE", R"(printf '\xFE\xFF'; iconv -t UTF-16BE)",
                      "iconv -t UTF-16 | gzip", "lz4", "lz4 -q -BD -B64 -BX --no-frame-crc",
                      "lz4 -l", "split -b 500 --filter=lz4", "split -b 500 --filter='lz4 -l'",
                      "lz4 -l; head -c 3 /dev/zero",
                      R"(printf 'P*M\x18\x01\0\0\0a'; lz4; printf '_*M\x18\0\0\0\0')",
                      "lz4 < /dev/null; lz4 -l; lz4 < /dev/null", "lzma",
                      "xz -Flzma --lzma1=lc=0,lp=2,pb=0,dict=12KiB", "split -b 500 --filter=lzma",
                      "lzma; head -c 8 /dev/zero", "compress -f",
                      "split -b 500 --filter='compress -f'", "lz4 | lzma | compress -f"));

TEST_F(Input, ADamagedArchiveYieldsWhatCanBeReadAndAnError) {
  ASSERT_EQ(shell("seq 300000 > clean").status, 0);
  for (const std::string tool : {"gzip -1", "zstd -1", "xz -0", "bzip2 -1", "lz4 -B4", "lzma -0"}) {
    SCOPED_TRACE(tool);
    const std::string compressed = shell(tool + " < clean").out;
    std::string corrupt = compressed;
    corrupt.replace(compressed.size() * 3 / 4, 8, "12345678");
    for (const std::string& damaged :
         {compressed.substr(0, compressed.size() * 3 / 4), corrupt, compressed + "rubbish"}) {
      write("saved", damaged);
      const Outcome outcome = kgrep({"-ax", "100", "saved"});
      EXPECT_EQ(outcome.status, 2);
      EXPECT_THAT(outcome.out, StartsWith("100\n"));
      EXPECT_THAT(outcome.err, StartsWith("kgrep: saved: "));
    }
  }
}

TEST_F(Input, DamageIsReportedEvenIfItLooksBinary) {
  const Outcome outcome = shell("printf 'a\\0\\n' | gzip | head -c -1 | kgrep a");
  EXPECT_THAT(outcome, IsRefusal("the gzip data is cut off"));
  EXPECT_THAT(outcome.err, HasSubstr("binary file matches"));
}

TEST_F(Input, AnArchiveMayArriveAByteAtATime) {
  const std::string drip =
      " | od -An -v -tx1 -w1 | while read -r byte; do printf \"\\\\x$byte\"; sleep 0.002; done | "
      "kgrep b";
  for (const std::string tool :
       {"gzip", "zstd", "xz", "bzip2", "lz4", "lz4 -l", "lzma", "compress -f", "iconv -t UTF-16"}) {
    EXPECT_EQ(shell(tool + drip, "a\nb\n"), printed("b\n")) << tool;
  }
}

TEST_F(Input, FormsAreRecognizedByContentAndNotByName) {
  write("plain.gz", "BZh is how bzip2 starts\n");
  EXPECT_EQ(kgrep({"-c", "starts", "plain.gz"}), printed("1\n"));
  EXPECT_EQ(shell("seq 1000 | gzip | kgrep -Ucx 500"), (Outcome{1, "0\n", ""}));
}

TEST_F(Input, APatternThatNamesAByteOrderMarkSeesIt) {
  write("d/marked", "\xEF\xBB\xBFx\n");
  write("d/plain", "x\n");
  write("d/wide", std::string("\xFF\xFEx\0\n\0", 6));
  const Outcome marked = printed("d/marked\n");
  EXPECT_EQ(kgrep({"-rl", "^\xEF\xBB\xBF", "d"}), marked);
  EXPECT_EQ(kgrep({"-rlP", R"(^\x{feff})", "d"}), marked);
  EXPECT_EQ(kgrep({"-rl", "x", "--and", "\xEF\xBB\xBF", "d"}), marked);
  EXPECT_EQ(kgrep({"-cP", R"(^x|\\x{feff})", "d/marked"}), printed("1\n"));
  set("LC_ALL", "C");
  EXPECT_EQ(kgrep({"-rlP", R"(^\xEF\273\x{bf})", "d"}), marked);
  EXPECT_EQ(kgrep({"-rl", "^\xFF\xFE", "d"}), printed("d/wide\n"));
}

TEST_F(Input, InATreeOnlyFilesWithAHitGetTheNoticeOfAGuess) {
  write("d/a", "caf\xE9\n");
  write("d/b", "key\n");
  EXPECT_EQ(kgrep({"-rw", "key", "d"}), printed("d/b:key\n"));
  EXPECT_THAT(kgrep({"-rlw", "café", "d"}).err, HasSubstr("d/a: bytes that are not UTF-8"));
  EXPECT_THAT(kgrep({"-w", "key", "d/a"}).err, HasSubstr("Windows-1252"));
  EXPECT_EQ(kgrep({"-r", "--encoding=ASCII", "key", "d"}), printed("d/b:key\n"));
  EXPECT_THAT(kgrep({"-r", "--encoding=ASCII", "caf", "d"}).err, HasSubstr("U+FFFD"));
}

TEST_F(Input, SkippingBinaryLinesIsSilent) {
  EXPECT_EQ(kgrep({"-U", "-I", "^P"}, "P\xE9rez\n"), printed(""));
}

TEST_F(Input, AStandardInputThatIsOpenOnlyForWritingIsAnError) {
  EXPECT_THAT(shell("set -o pipefail; timeout 60 kgrep a 0>&1 | cat"),
              IsRefusal("(standard input): it is not open for reading"));
  EXPECT_THAT(shell("timeout 60 kgrep --explain --since=1h a 0>&1 | cat").err,
              HasSubstr("(standard input): it is not open for reading"));
}

TEST_F(Input, ACarriageReturnBelongsToTheLineEnding) {
  const std::string text = "ok\r\n\r\nok\nok\rx\r\n";
  EXPECT_EQ(kgrep({"ok$"}, text), printed("ok\r\nok\n"));
  EXPECT_EQ(kgrep({"-n", "^$"}, text), printed("2:\r\n"));
  EXPECT_EQ(kgrep({"-cx", "ok"}, text), printed("2\n"));
  EXPECT_EQ(kgrep({"-o", ".*"}, text), printed("ok\nok\nok\rx\n"));
}

TEST_F(Input, APatternThatNamesACarriageReturnFindsIt) {
  EXPECT_EQ(kgrep({"-c", "\r$"}, "a\r\nb\n"), printed("1\n"));
  EXPECT_EQ(kgrep({"-cP", R"(a\r)"}, "a\r\na\n"), printed("1\n"));
}

TEST_F(Input, LinesThatEndInCarriageReturnsAloneAreNotMissedInSilence) {
  write("old", "a\rb\r");
  EXPECT_THAT(kgrep({"^b", "old"}).err, HasSubstr("old: it has CRs but no LF"));
  EXPECT_THAT(kgrep({"-f", "old"}, "b\n").err, HasSubstr("old: it has CRs but no LF"));
  EXPECT_EQ(kgrep({"-U", "^b", "old"}), nothing());
}

TEST_F(Input, PatternFilesAreDecodedToo) {
  write("clean", "é\nb\n");
  for (const std::string form : {"sed 's/$/\\r/'", "printf '\\xEF\\xBB\\xBF'; cat",
                                 "iconv -t UTF-16", "iconv -t CP1252", "gzip"}) {
    ASSERT_EQ(shell("{ " + form + "; } < clean > list").status, 0);
    EXPECT_EQ(kgrep({"-sxf", "list"}, "a\nb\né\n"), printed("b\né\n")) << form;
  }
}

TEST_F(Input, InvalidBytesAreReadAsWindows1252WithOneNotice) {
  const std::string text = "caf\xE9 \x80\ncafé\ncaf\xE9\n";
  for (const std::string pattern : {"café", "caf"}) {
    const Outcome outcome = kgrep({"--buffer-size=1", pattern}, text);
    EXPECT_EQ(outcome.out, "café €\ncafé\ncafé\n");
    EXPECT_THAT(outcome.err, HasSubstr("--encoding=NAME"));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1);
  }
  EXPECT_EQ(kgrep({"-sbo", "caf"}, text), printed("0:caf\n10:caf\n16:caf\n"));
}

TEST_F(Input, ACutCharacterSpoilsNothingElseInItsLine) {
  const std::string line = "user=Müller name=J\xC3\n";
  EXPECT_EQ(kgrep({"-so", "Müller"}, line), printed("Müller\n"));
  EXPECT_EQ(kgrep({"-s", "user"}, line), printed("user=Müller name=JÃ\n"));
  write("list", "Müller caf\xE9\n");
  EXPECT_EQ(kgrep({"-sf", "list"}, "Müller café\n"), printed("Müller café\n"));
}

TEST_F(Input, AnInvalidUnitLeavesTheLaterLinesAlone) {
  EXPECT_EQ(
      shell(R"(printf 'a\0\0\xD8\n\0E\0\n\0E\0\n\0' | kgrep -sc --encoding=UNICODELITTLE ^E)"),
      printed("2\n"));
  EXPECT_EQ(kgrep({"-sc", "--encoding=CP949", "^ERROR"}, "ok\xA2\xE8\nERROR\n"), printed("1\n"));
}

TEST_F(Input, ABinaryFileThatStartsLikeUtf16KeepsItsStrings) {
  EXPECT_EQ(shell(R"(printf '\xFF\xFE\0\1\0\0\2\0hello\0\0\0\3\0\0' | kgrep -ao hello)"),
            printed("hello\n"));
}

TEST_F(Input, AGuessThatCannotMatterIsNotMade) {
  EXPECT_EQ(kgrep({"ok"}, "ok\ncaf\xE9\n"), printed("ok\n"));
  EXPECT_EQ(kgrep({"-o", "ok"}, "ok\ncaf\xE9\n"), printed("ok\n"));
  EXPECT_EQ(kgrep({"-c", "caf"}, "ok\ncaf\xE9\n"), printed("1\n"));
}

TEST_F(Input, TheGuessCanBeOverruled) {
  EXPECT_EQ(kgrep({"--encoding=KOI8-R", "-i", "ДА"}, "\xC4\xC1\n"), printed("да\n"));
  EXPECT_EQ(kgrep({"-a", "caf"}, "caf\xE9\n"), printed("caf\xE9\n"));
  EXPECT_EQ(kgrep({"-c", "caf\xE9"}, "caf\xE9\ncafé\n"), printed("1\n"));
  set("LC_ALL", "C");
  EXPECT_EQ(kgrep({"caf.$"}, "caf\xE9\n"), printed("caf\xE9\n"));
}

TEST_F(Input, BytesThatTheEncodingForbidsAreReported) {
  const Outcome outcome = kgrep({"--encoding=ASCII", "a"}, "a\xFF\n");
  EXPECT_EQ(outcome.out, "a\uFFFD\n");
  EXPECT_THAT(outcome.err, HasSubstr("U+FFFD"));
}

TEST_F(Input, RecordsThatEndInNulAreNotTakenForUtf16) {
  std::string text;
  for (int i = 0; i < 40; ++i) text += std::string("a\0", 2);
  EXPECT_EQ(kgrep({"-zc", "a"}, text), printed("40\n"));
}

TEST_F(Input, ALateNulMakesTheRestBinaryWhereverBlocksEnd) {
  write("file", "hit\n" + std::string(200'000, '\n') + "hit\n" + '\0' + "\nhit\n");
  for (const std::string size : {"1K", "256K"}) {
    EXPECT_EQ(kgrep({"--buffer-size=" + size, "hit", "file"}),
              (Outcome{0, "hit\nhit\n", "kgrep: file: binary file matches\n"}));
  }
}

TEST_F(Input, AnOddByteFarFromAnyMatchIsNoticedWhileAFilterSkips) {
  std::string filler;
  while (filler.size() < 700'000) filler += "nothing to see here\n";
  write("nul", "hit\n" + filler + '\0' + filler + "hit\n");
  write("latin", filler + "caf\xE9\n" + filler);
  for (const std::string only : {"-h", "-o"}) {
    EXPECT_EQ(kgrep({only, "hit", "nul"}),
              (Outcome{0, "hit\n", "kgrep: nul: binary file matches\n"}));
    EXPECT_EQ(kgrep({only, "-s", "café", "latin"}), printed("café\n"));
  }
}

TEST_F(Input, DirectoriesAreVisitedInTheOrderOfNames) {
  for (const char* name : {"b", "a/z", "a/Y", "c/d/e", "B"}) write(name, "x\n");
  EXPECT_EQ(kgrep({"-rl", "x"}), printed("B\na/Y\na/z\nb\nc/d/e\n"));
}

}  // namespace
}  // namespace kleene::test
