// kgrep against the installed GNU grep.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

class LikeGnuGrep : public Kgrep {
 protected:
  // Their messages differ in the program's name, so only whether there is one is compared.
  void expect_same(const Words& arguments, const Words& own = {},
                   std::string_view input = {}) const {
    const auto blurred = [](const Outcome& outcome) {
      return Outcome{outcome.status, outcome.out, outcome.err.empty() ? "" : "a message"};
    };
    const Outcome expected = blurred(run(Words{"grep"} + arguments, input));
    ASSERT_LE(expected.status, 2) << "grep did not run";
    for (const Words& buffer : {Words{}, Words{"--buffer-size=7"}}) {
      EXPECT_EQ(blurred(kgrep(own + buffer + arguments, input)), expected)
          << ::testing::PrintToString(own + buffer + arguments);
    }
  }
};

Words random_options(Rng& rng) {
  Words options;
  for (std::size_t count = rng.below(5); count > 0; --count) {
    options.push_back(one_of(rng, {"-i",
                                   "-v",
                                   "-w",
                                   "-x",
                                   "-c",
                                   "-l",
                                   "-L",
                                   "-q",
                                   "-o",
                                   "-o",
                                   "-n",
                                   "-n",
                                   "-b",
                                   "-H",
                                   "-h",
                                   "-T",
                                   "-Z",
                                   "-A1",
                                   "-B2",
                                   "-C1",
                                   "-A0",
                                   "-3",
                                   "-m1",
                                   "-m4",
                                   "--color=always",
                                   "--no-group-separator",
                                   "--group-separator==",
                                   "--label=in"}));
  }
  return options;
}

Words random_pattern(Rng& rng) {
  switch (rng.below(4)) {
    case 0:
      return {"-e", one_of(rng, {"ab", "^a", "b$", "^$", "rare", R"(a\|42)", R"(\<ab\>)", "c*",
                                 R"(\(ab\)\{2\})"})};
    case 1:
      return {"-E", one_of(rng, {"a|ab|abc", "[0-9]+", "é.", "(ab ?)+", R"(\w+-\w+)",
                                 "[[:upper:]]b", "^.{3}$"})};
    case 2:
      return {"-F", "-e", one_of(rng, {"ab", "b", "é"}), "-e",
              one_of(rng, {"abc", "x1", "the end"})};
    default: return {"-P", one_of(rng, {R"(\d+)", "a|ab", "a.*?b", "(?<=c)ab", "ab(?!c)"})};
  }
}

TEST_F(LikeGnuGrep, OnRandomOptionsPatternsAndFiles) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Rng rng(seed);
    set("LC_ALL", rng.one_in(4) ? "C" : "C.UTF-8");
    write("one", random_lines(rng, 30));
    write("two", random_lines(rng, 4) + one_of(rng, {"", "ab"}));
    const Words files =
        std::vector<Words>{{"one"}, {"one", "two"}, {}, {"two", "-", "missing"}}[rng.below(4)];
    const Words search = random_options(rng);
    const Words pattern = random_pattern(rng);
    expect_same(search + pattern + files, {}, random_lines(rng, 12));
  }
}

TEST_F(LikeGnuGrep, OnATree) {
  // One file to a folder, as GNU grep takes names in the order that the file system gives them.
  write("a/b/c.log", "hit\n");
  write("d/e.txt", "hit\nmiss\n");
  write("globs", "*.txt\n");
  ASSERT_EQ(shell("mkdir links empty && ln -s ../d links/d && mkfifo empty/fifo").status, 0);
  for (const Words& options : std::vector<Words>{{},
                                                 {"-c"},
                                                 {"-s"},
                                                 {"-d", "skip"},
                                                 {"-r"},
                                                 {"-rc"},
                                                 {"-rh"},
                                                 {"-rlZ"},
                                                 {"-R", "-D", "skip"},
                                                 {"--dir=rec"},
                                                 {"-r", "--include=*.log"},
                                                 {"-r", "--exclude=*.log"},
                                                 {"-r", "--exclude=*", "--include=e*"},
                                                 {"-r", "--exclude-from=globs"},
                                                 {"-r", "--exclude-dir=b/"}}) {
    expect_same(Words{"hit", "a", "d/", "links", "empty", "d/e.txt"} + options);
  }
}

// Filters set in, numbers pass 10,000, and some blocks have more matches than are listed.
TEST_F(LikeGnuGrep, OnALongFile) {
  write("log", random_lines(Rng(1), 45'000) + "no end");
  for (const Words& search : std::vector<Words>{{"-Hn", "ab"},
                                                {"-nbT", "rare"},
                                                {"-vn", "-e", "ab", "-e", "42"},
                                                {"-onb", "-iw", "the end"},
                                                {"-on", "[a-z]"},
                                                {"-nC1", "x1.*rare.*42"}}) {
    const Outcome expected = run(Words{"grep"} + search + Words{"log"});
    ASSERT_LT(expected.status, 2) << expected.err;
    EXPECT_EQ(expected.status, 0);
    EXPECT_TRUE(kgrep(search + Words{"log"}) == expected) << ::testing::PrintToString(search);
  }
}

TEST_F(LikeGnuGrep, OnBinaryFiles) {
  using namespace std::string_literals;
  write("nul", "ab\nx\0ab\0y\nab\n"s);
  write("text", "ab\n");
  write("latin", "one\nab \xE9\nab\ntwo\nthree \xE9\nfour\nab\n");
  for (const Words& options : std::vector<Words>{{},
                                                 {"-c"},
                                                 {"-a"},
                                                 {"-I"},
                                                 {"-Ic"},
                                                 {"-IL"},
                                                 {"-l"},
                                                 {"-v"},
                                                 {"-o"},
                                                 {"-z"},
                                                 {"-znA1"},
                                                 {"-q"},
                                                 {"-A1"},
                                                 {"--binary-files=text", "-b"}}) {
    expect_same(options + Words{"ab", "nul", "text"});
  }
  for (const Words& options : std::vector<Words>{{}, {"-c"}, {"-a"}, {"-on"}, {"-vn"}, {"-nB1"}}) {
    expect_same(options + Words{"-U", "ab", "latin"});
  }
}

TEST_F(LikeGnuGrep, WhenThereIsNothingToLookFor) {
  write("file", "a\n\n");
  for (const Words& options : std::vector<Words>{{"-f", "/dev/null"},
                                                 {"-cf", "/dev/null"},
                                                 {"-vf", "/dev/null"},
                                                 {"-Lf", "/dev/null"},
                                                 {""},
                                                 {"-cv", ""},
                                                 {"-xv", ""},
                                                 {"-cm0", "a"},
                                                 {"-Lm0", "a"},
                                                 {"-m", "-1", "a"},
                                                 {"x\n"}}) {
    expect_same(options + Words{"file"});
  }
}

TEST_F(LikeGnuGrep, WithOtherColours) {
  write("file", "one\na two a\nthree\n\na\n");
  for (const char* colours :
       {"ms=4:mc=7:sl=1:cx=2:fn=:ln=33:bn=34:se=35", "rv:sl=1:cx=2", "ne:mt=5"}) {
    set("GREP_COLORS", colours);
    expect_same({"--color=always", "-HnbC1", "a", "file"});
    expect_same({"--color=always", "-vC1", "a", "file"});
  }
}

TEST_F(LikeGnuGrep, WithLongListsOfStrings) {
  Rng rng(1);
  std::string list = "rare\nÉ\n";
  for (int i = 0; i < 500; ++i) list += "ab-" + std::to_string(i) + "\n";
  write("list", list);
  write("file", random_lines(rng, 300));
  for (const char* option : {"-n", "-i", "-w", "-x", "-v", "-oiw"})
    expect_same({option, "-Ff", "list", "file"});
}

TEST_F(LikeGnuGrep, WithLongListsOfStringsThatStartAlike) {
  Rng rng(1);
  std::string text;
  for (int i = 0; i < 3000; ++i)
    text += one_of(rng, {"id-", " Id-", "\nid-id-"}) + std::to_string(rng.below(900)) + "-0000000";
  write("file", text);
  for (const auto& [first, ending] : {std::pair("id-\n", "\n"), {"", "\n"}, {"", "-0000000\n"}}) {
    std::string list = first;
    for (int i = 100; i < 900; i += 7) list += "id-" + std::to_string(i) + ending;
    write("list", list);
    for (const char* option : {"-ob", "-obi", "-cw"}) expect_same({option, "-Ff", "list", "file"});
  }
}

TEST_F(LikeGnuGrep, OnTheStoredBytesWithDashU) {
  write("file", "\xEF\xBB\xBFok\r\nok\r\n\r\nok\n");
  for (const char* pattern : {"^ok", "ok$", "^$", "k."}) expect_same({"-Ubo", pattern, "file"});
}

TEST_F(LikeGnuGrep, InWhatItLeavesOfStandardInput) {
  write("file", "a\nb\na\nc\n");
  for (const std::string options : {"-m1 a", "-m2 -A1 a", "-vm1 a", "-c a", "-m3 a"}) {
    const std::string script = "grep " + options + "; echo -; cat; } < file";
    const Outcome expected = shell("{ " + script);
    ASSERT_EQ(expected.err, "") << options;
    EXPECT_EQ(shell("{ k" + script), expected) << options;
  }
}

}  // namespace
}  // namespace kleene::test
