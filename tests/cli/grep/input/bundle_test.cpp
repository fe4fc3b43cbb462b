// Zip and tar files, whose members are searched as inputs of their own.
#include <nlohmann/json.hpp>

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using ::testing::EndsWith;

class Bundles : public Kgrep {
 protected:
  Bundles() {
    write("app/a.log", "up\nhit a\ndown\nhit again\n");
    write("b.txt", "hit b\n");
    write("c.log", "nothing\n");
  }
  void make(const std::string& script) const { ASSERT_EQ(shell(script), printed("")); }
};

class PackedForm : public Kgrep, public ::testing::WithParamInterface<const char*> {};

TEST_P(PackedForm, GivesTheAnswersOfItsFiles) {
  write("d/one", random_lines(Rng(1), 300) + "ab last");
  write("d/two", "ab first\n" + random_lines(Rng(2), 40));
  write("empty", "");
  ASSERT_EQ(shell(std::string("set d/one empty d/two; { ") + GetParam() + "; } > b").status, 0);
  const Words search{"-nbC1", "^ab"};
  const Outcome expected = shell(R"(kgrep -nbC1 ^ab d/one d/two | sed -E 's/^d.(one|two)/b{&}/')");
  ASSERT_THAT(expected.out, HasSubstr("b{d/two}:1:0:ab first\n"));
  EXPECT_EQ(kgrep(search + Words{"b"}), expected);
  EXPECT_EQ(kgrep(search + Words{"--label=b", "--buffer-size=7", "-j3"}, read("b")), expected);
}

INSTANTIATE_TEST_SUITE_P(Bundles, PackedForm,
                         ::testing::Values("tar c $@", "tar c --format=pax $@",
                                           "tar c --format=v7 $@", "tar cz $@", "tar c $@ | zstd",
                                           "tar c d/one; tar c d/two", "zip -q z $@; cat z.zip",
                                           "zip -q - $@ | cat", "zip -q0 - $@ | cat",
                                           "zip -qZ bzip2 - $@", "zip -qZ bzip2 - $@ | cat",
                                           "zip -q -fz z $@; cat z.zip", "zip -q - $@ | gzip"));

TEST_F(Bundles, AMemberMayBeCompressedConvertedOrABundle) {
  make(
      "gzip -k b.txt; iconv -t UTF-16 b.txt > wide; tar czf in.tgz b.txt.gz;"
      "zip -q z b.txt.gz wide in.tgz");
  EXPECT_EQ(kgrep({"-n", "hit", "z.zip"}), printed("z.zip{b.txt.gz}:1:hit b\nz.zip{wide}:1:hit b\n"
                                                   "z.zip{in.tgz}{b.txt.gz}:1:hit b\n"));
}

TEST_F(Bundles, NestingHasALimitAndTheOtherMembersAreStillSearched) {
  make("cp b.txt 0; for i in 1 2 3 4; do tar czf $i $((i - 1)); done; tar cf 5 4 b.txt");
  EXPECT_EQ(kgrep({"hit", "4"}), printed("4{3}{2}{1}{0}:hit b\n"));
  EXPECT_EQ(kgrep({"hit", "5"}),
            (Outcome{2, "5{b.txt}:hit b\n",
                     "kgrep: 5{4}{3}{2}{1}: archives are nested more than 4 deep\n"}));
}

TEST_F(Bundles, OnlyRegularMembersAreSearched) {
  make("ln b.txt hard; ln -s hit soft; mkfifo fifo; tar cf t b.txt hard soft fifo app");
  EXPECT_THAT(kgrep({"--stats", "-c", "hit", "t"}).err, HasSubstr("files searched: 2\n"));
}

TEST_F(Bundles, ASparseMemberKeepsItsOffsets) {
  make("truncate -s 1M s; echo end >> s; tar cSf t s");
  EXPECT_EQ(kgrep({"--containers", "-aob", "end", "t"}), printed("t{s}:1048576:end\n"));
}

TEST_F(Bundles, NamesAndCountsAreThoseOfTheFile) {
  make("tar cf t app b.txt c.log; zip -q z c.log; tar cf none -T /dev/null");
  EXPECT_EQ(kgrep({"-l", "hit", "t", "z.zip"}), printed("t\n"));
  EXPECT_EQ(kgrep({"-L", "hit", "t", "z.zip"}), printed("z.zip\n"));
  EXPECT_EQ(kgrep({"-c", "hit", "t"}), printed("3\n"));
  EXPECT_EQ(kgrep({"-c", "hit", "t", "z.zip", "none"}), printed("t:3\nz.zip:0\nnone:0\n"));
  EXPECT_EQ(kgrep({"-q", "hit", "t"}), printed(""));
}

TEST_F(Bundles, AnUndecidedMemberWithholdsTheCountButNotAKnownName) {
  write("hard", "abcdefghijklmnopqrstuvwx\n");
  write("dated", "ccx\n2024-03-03 10:00:00 hit\n");
  make("tar cf t hard b.txt dated; tar cf miss hard b.txt");
  const std::vector<std::pair<Words, std::string>> searches{
      {{"-E", R"(^(.*)(.*)(.*)\3\2\1x$)", "--max-steps=2000"}, "{hard}: line 1: "},
      {{"--since=2024-01-01", "hit"}, "{b.txt}: no line has a timestamp"}};
  for (const auto& [search, message] : searches) {
    const Outcome listed = kgrep(search + Words{"-l", "t", "miss"});
    EXPECT_EQ(listed.status, 2);
    EXPECT_EQ(listed.out, "t\n");
    EXPECT_THAT(kgrep(search + Words{"t"}).out, ::testing::StartsWith("t{dated}:"));
    EXPECT_THAT(kgrep(search + Words{"-c", "t"}), IsRefusal("t" + message));
    EXPECT_THAT(kgrep(search + Words{"-L", "miss"}), IsRefusal("miss" + message));
  }
}

// The sizes put each byte of the first zip's directory at the end of a chunk that is read.
TEST_F(Bundles, ZipsInARowAreAllSearched) {
  make("zip -q second b.txt");
  for (std::size_t size = 32'660; size < 32'740; ++size) {
    write("m", std::string(size - 4, '\n') + "hit\n");
    ASSERT_EQ(shell("zip -qX0 first m; cat first.zip second.zip first.zip > z; kgrep hit z"),
              printed("z{m}:hit\nz{b.txt}:hit b\nz{m}:hit\n"))
        << size;
  }
  EXPECT_THAT(shell("{ cat second.zip; head -c 20 first.zip; } | kgrep hit").err,
              EndsWith(" data is cut off\n"));
}

TEST_F(Bundles, OtherOptionsTakeEachMemberAsAFile) {
  make("tar cf t app b.txt c.log");
  EXPECT_EQ(kgrep({"-hm1", "hit"}, read("t")), printed("hit a\nhit b\n"));
  EXPECT_EQ(kgrep({"b$"}, read("t")), printed("(standard input){b.txt}:hit b\n"));
  EXPECT_EQ(kgrep({"-o", "--tally", "hit", "t"}), printed("3\thit\n"));
  std::istringstream lines(kgrep({"--json", "-m1", "hit", "t"}).out);
  std::string outline;
  for (std::string line; std::getline(lines, line);) {
    const auto message = nlohmann::json::parse(line);
    outline +=
        message.value("type", "") + " " + message.value("/data/path/text"_json_pointer, "") + ";";
  }
  EXPECT_EQ(outline,
            "begin t{app/a.log};match t{app/a.log};end t{app/a.log};"
            "begin t{b.txt};match t{b.txt};end t{b.txt};summary ;");
}

TEST_F(Bundles, GlobsChooseBundlesOrTheirMembers) {
  make("tar czf t.tgz app b.txt; zip -q z t.tgz");
  const auto hits = [&](const Words& globs, const std::string& file) {
    return kgrep(globs + Words{"-hm1", "hit", file}).out;
  };
  for (const std::string file : {"t.tgz", "z.zip"}) {
    EXPECT_EQ(hits({"--include=*.tgz"}, file), "hit a\nhit b\n");
    EXPECT_EQ(hits({"--include=*.log"}, file), "hit a\n");
    EXPECT_EQ(hits({"--exclude=*.log"}, file), "hit b\n");
    EXPECT_EQ(hits({"--include=*.tgz", "--exclude=b.*"}, file), "hit a\n");
    EXPECT_EQ(hits({"--include=*.log", "--exclude=*.tgz"}, file), "");
    EXPECT_EQ(hits({"--exclude-dir=app"}, file), "hit b\n");
  }
  EXPECT_EQ(kgrep({"--include=*.txt", "-h", "hit"}, read("z.zip")), printed("hit b\n"));
  EXPECT_EQ(shell("kgrep --include=*.txt -h hit <(cat z.zip)"), printed("hit b\n"));
}

// Go and Python store a member like this when they write to a pipe: its checksum and sizes follow
// it.
TEST_F(Bundles, TheMembersOfASkippedZipStayInsideIt) {
  make("zip -q - app/a.log b.txt | cat > in; gzip -k in; zip -q rest c.log");
  using namespace std::string_literals;
  const std::string header = "PK\3\4\24\0\10\0"s + std::string(18, '\0') + "\2\0\0\0in"s;
  const std::string sum_and_size = read("in.gz").substr(read("in.gz").size() - 8);
  write("out",
        header + read("in") + "PK\7\10" + sum_and_size + sum_and_size.substr(4) + read("rest.zip"));
  EXPECT_EQ(kgrep({"-c", ".", "out"}), printed("6\n"));
  EXPECT_EQ(kgrep({"--exclude=in", ".", "out"}), printed("out{c.log}:nothing\n"));
}

TEST_F(Bundles, WhatNoGlobIncludesIsNotMentioned) {
  make("tar cf t b.txt; mkfifo fifo");
  EXPECT_EQ(kgrep({"--include=*.log", "-c", "hit", "t", "b.txt", "fifo", "c.log"}),
            (Outcome{1, "c.log:0\n", ""}));
}

TEST_F(Bundles, TextAndBinaryModeReadATarAsItIsStored) {
  make("tar cf t b.txt; gzip -k t; zip -q z b.txt");
  for (const std::string option : {"-a", "-U"})
    EXPECT_EQ(kgrep({option, "-c", "ustar", "t"}), printed("1\n"));
  EXPECT_EQ(kgrep({"-aob", "hit", "t.gz"}), printed("512:hit\n"));
  EXPECT_EQ(kgrep({"-a", "hit", "z.zip"}), printed("z.zip{b.txt}:hit b\n"));
}

TEST_F(Bundles, InATreeTheyAreOpenedOnRequest) {
  make("mkdir d; seq 200 > n.log; zip -q d/z n.log b.txt");
  EXPECT_EQ(kgrep({"-rx", "77", "d"}), nothing());
  EXPECT_EQ(kgrep({"-rx", "77", "d/z.zip"}), printed("d/z.zip{n.log}:77\n"));
  EXPECT_EQ(kgrep({"-rx", "--containers", "--include=*.log", "77", "d"}),
            printed("d/z.zip{n.log}:77\n"));
  const auto on_terminal = [&](const std::string& command) {
    return shell("script -qc '" + command + "' /dev/null").out;
  };
  EXPECT_THAT(on_terminal("kgrep -rx 77 d"), HasSubstr("1 zip or tar file was not opened"));
  EXPECT_EQ(on_terminal("kgrep -rhx 77 d n.log"), "77\r\n");
  EXPECT_EQ(on_terminal("kgrep -rx --containers 777 d"), "");
}

TEST_F(Bundles, ANameCannotControlTheTerminal) {
  write("é\x1B[2J\n\xC2\x9B\xFF", "hit\n");
  make("tar cf t é*; mv b.txt ü; zip -q z ü; tar cf pax --format=pax ü");
  EXPECT_EQ(kgrep({"hit", "t"}), printed("t{é\\x1B[2J\\x0A\\xC2\\x9B\\xFF}:hit\n"));
  set("LC_ALL", "C");
  EXPECT_EQ(kgrep({"hit", "z.zip", "pax"}), printed("z.zip{ü}:hit b\npax{ü}:hit b\n"));
}

TEST_F(Bundles, ANameThatIsWronglyDeclaredUtf8IsKept) {
  write("caf\xE9.log", "hit\n");
  std::string zip = shell("LC_ALL=C zip -q - caf*").out;
  zip.at(7) |= 8;  // the flag for UTF-8
  EXPECT_EQ(kgrep({"--label=z", "--include=*.log", "hit"}, zip), printed("z{caf\\xE9.log}:hit\n"));
}

TEST_F(Bundles, EachMemberHasItsOwnDateAndTimestamps) {
  write("old", "Mar  3 10:00:00 hit old\n");
  write("new", "2024-03-03 10:00:00 hit new\n");
  make("touch -d 2019-06-01 old; tar cf t c.log old new; zip -q z c.log old new");
  for (const std::string file : {"t", "z.zip"}) {
    EXPECT_EQ(kgrep({"-ho", "--since=2019-03-03", "--until=2019-03-04", "hit.*", file}),
              printed("hit old\n"));
    EXPECT_EQ(kgrep({"-ho", "--since=2020-01-01", "hit.*", file}), printed("hit new\n"));
    EXPECT_THAT(kgrep({"--since=2020-01-01", "nothing", file}), IsRefusal("{c.log}: "));
  }
}

TEST_F(Bundles, TheFirstMemberThatWouldBeSearchedIsExplained) {
  write("old", "Mar  3 10:00:00 hit\n");
  write("new", "2024-03-03 10:00:00 hit\n");
  make("tar czf t old new");
  const Words explain{"--explain", "--since=1h", "hit"};
  const auto layout = [&](const Words& more) {
    const std::string text = kgrep(explain + more).out;
    return text.substr(text.find("time layout"));
  };
  EXPECT_EQ(layout({"t"}), layout({"old"}));
  EXPECT_EQ(layout({"--exclude=old", "t"}), layout({"new"}));
  EXPECT_EQ(layout({"--include=new", "old", "t"}), layout({"new"}));
}

TEST_F(Bundles, ACutOffMemberGivesWhatCanBeReadAndOneMessage) {
  make("seq 30000 > n");
  for (const std::string pack :
       {"tar c b.txt n", "tar cz b.txt n", "zip -q - b.txt n", "zip -q - b.txt n | cat"}) {
    make(pack + " > whole; head -c 40000 whole > cut");
    const Outcome outcome = kgrep({"-x", "-e", "hit b", "-e", "999", "cut"});
    EXPECT_EQ(outcome.status, 2) << pack;
    EXPECT_EQ(outcome.out, "cut{b.txt}:hit b\ncut{n}:999\n") << pack;
    EXPECT_THAT(outcome.err,
                ::testing::MatchesRegex("kgrep: cut.n.: the [a-z]+ data is cut off\n"));
    // The members after the cut are missing even if this one is not read to its end.
    EXPECT_THAT(kgrep({"-m1", "7", "cut"}).err, EndsWith(" data is cut off\n")) << pack;
  }
}

TEST_F(Bundles, ACutBetweenMembersIsNoticed) {
  for (const std::string cut : {"tar c b.txt c.log | head -c 1024", "tar cz b.txt | head -c -3",
                                "zip -q - b.txt | head -c -30"}) {
    const Outcome outcome = shell(cut + " | kgrep -h hit");
    EXPECT_EQ(outcome.status, 2) << cut;
    EXPECT_EQ(outcome.out, "hit b\n") << cut;
    EXPECT_THAT(outcome.err, EndsWith(" data is cut off\n")) << cut;
  }
}

TEST_F(Bundles, TheMembersAfterADamagedOneAreSearched) {
  make("tar cf t c.log app/a.log b.txt; zip -q0 z c.log app/a.log b.txt");
  const auto search_damaged = [&](std::string bundle, std::size_t position) {
    bundle.at(position) ^= 1;
    const Outcome outcome = kgrep({"-h", "hit b"}, bundle);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "hit b\n");
    return outcome.err;
  };
  const std::string zip = read("z.zip");
  EXPECT_THAT(search_damaged(read("t"), 1024), HasSubstr("is corrupt"));
  EXPECT_THAT(search_damaged(zip, zip.find("PK\3\4", 1)), HasSubstr("is corrupt"));
  EXPECT_THAT(search_damaged(zip, zip.find("down")), HasSubstr("{app/a.log}: "));
}

TEST_F(Bundles, ADeflatedMemberIsCheckedAgainstItsSum) {
  make("seq 999 > n; zip -q z n b.txt");
  std::string zip = read("z.zip");
  zip.at(14) ^= 1;
  EXPECT_EQ(kgrep({"--label=z", "-e", "999", "-e", "hit"}, zip),
            (Outcome{2, "z{n}:999\nz{b.txt}:hit b\n", "kgrep: z{n}: the zip data is corrupt\n"}));
}

TEST_F(Bundles, AnEncryptedMemberIsReported) {
  make("seq 999 > n; zip -qP secret z n c.log; zip -q z b.txt");
  EXPECT_EQ(kgrep({"hit", "z.zip"}),
            (Outcome{2, "z.zip{b.txt}:hit b\n",
                     "kgrep: z.zip{n}: it is encrypted, and was not searched\n"
                     "kgrep: z.zip{c.log}: it is encrypted, and was not searched\n"}));
  EXPECT_EQ(kgrep({"--include=*.txt", "hit", "z.zip"}), printed("z.zip{b.txt}:hit b\n"));
}

// The size of such a member is stated only after it, and cannot be found by inflating.
TEST_F(Bundles, TheMembersAfterAnEncryptedOneInAStreamAreFound) {
  make("for i in $(seq 20); do seq $((i * 50)) > n$i; done; zip -qP secret - n* | cat > z");
  const Outcome outcome = shell("kgrep hit z 2>&1 | cut -d: -f3 | uniq -c | xargs");
  EXPECT_EQ(outcome.out, "20 it is encrypted, and was not searched\n");
}

TEST_F(Bundles, AnEmptyMemberInLzmaIsNoError) {
  make("zip -q rest b.txt");
  using namespace std::string_literals;
  const std::string header =
      "PK\3\4\77\0\2\0\16\0"s + std::string(8, '\0') + "\23\0\0\0\0\0\0\0\1\0\0\0e"s;
  const std::string lzma = shell("lzma < /dev/null").out;
  write("z", header + "\11\4\5\0"s + lzma.substr(0, 5) + lzma.substr(13) + read("rest.zip"));
  EXPECT_EQ(kgrep({"hit", "z"}), printed("z{b.txt}:hit b\n"));
}

TEST_F(Bundles, AFormatThatCannotBeOpenedGetsANotice) {
  write("d/a.7z", std::string("7z\xBC\xAF\x27\x1C\0\4", 8));
  const Outcome outcome = kgrep({"hit", "d/a.7z"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot open"));
  for (const std::string option : {"-U", "-I", "-s"})
    EXPECT_EQ(kgrep({option, "hit", "d/a.7z"}), nothing());
  EXPECT_EQ(kgrep({"-r", "hit", "d"}), nothing());
}

TEST_F(Bundles, AZipThatDoesNotStartItsFileGetsANotice) {
  make(
      "seq 99999 > n; zip -qs 100k split n; echo comment | zip -qz z n;"
      "{ echo '#!/bin/sh'; cat z.zip; } > program; { cat program; echo more; } > other");
  for (const std::string file : {"program", "split.zip"})
    EXPECT_THAT(kgrep({"hit b", file}).err, HasSubstr("cannot open the self-extracting or split"));
  EXPECT_EQ(kgrep({"hit b", "other"}), nothing());
}

TEST_F(Bundles, OnlyTheyNeedLibarchive) {
  make("tar cf t b.txt");
  write("broken/libarchive.so.13", "");
  set("LD_LIBRARY_PATH", "broken");
  EXPECT_EQ(kgrep({"hit", "b.txt"}), printed("hit b\n"));
  EXPECT_THAT(kgrep({"hit", "t"}), IsRefusal("libarchive is needed"));
}

TEST_F(Bundles, WhatWasFoundIsPrintedWhileThePipeIsStillOpen) {
  make("tar cf t b.txt c.log; mkfifo seen");
  EXPECT_EQ(shell("{ head -c 1024 t; cat seen; tail -c +1025 t; } | timeout 60 kgrep -h hit |"
                  "{ head -1; : > seen; cat; }"),
            printed("hit b\n"));
}

}  // namespace
}  // namespace kleene::test
