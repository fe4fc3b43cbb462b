// Back-references in kgrep, and what happens at the step limit.
#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using BackReferences = Kgrep;

TEST_F(BackReferences, WorkInEachSyntax) {
  EXPECT_EQ(kgrep({"-on", R"(\b\([a-z][a-z]*\) \1\b)"}, "is is it\nis isle\nno no no\n"),
            printed("1:is is\n3:no no\n"));
  EXPECT_EQ(kgrep({"-Eic", R"(^(\w+)=\1$)"}, "ÖL=öl\nol=al\n"), printed("1\n"));
  EXPECT_EQ(kgrep({"-oP", R"((?<q>['|]).*?\k<q>)"}, "a 'b|c' |d|\n"), printed("'b|c'\n|d|\n"));
  EXPECT_THAT(kgrep({R"(\(a\)\2)"}), IsRefusal("names no group"));
}

TEST_F(BackReferences, CountWithinEachPattern) {
  EXPECT_EQ(
      kgrep({"-E", "-e", R"((a)(b)\2)", "-e", "y", "-e", R"((x)\1)"}, "abb\nxx\nxa\naba\ny\n"),
      printed("abb\nxx\ny\n"));
  EXPECT_THAT(kgrep({"-E", "-e", "(a)", "-e", R"(b\1)"}), IsRefusal("names no group"));
}

TEST_F(BackReferences, CombineWithOtherOptions) {
  EXPECT_EQ(kgrep({"-Ew", R"((.)\1)"}, "aab\nb aa\n"), printed("b aa\n"));
  EXPECT_EQ(kgrep({"-Ex", R"((.+)\1)"}, "abab\r\nababa\r\n"), printed("abab\r\n"));
  EXPECT_EQ(kgrep({"-Ev", R"((.)\1)"}, "aa\nab\n"), printed("ab\n"));
  EXPECT_EQ(kgrep({"-E", R"((\w+) \1)", "--replace=$1"}, "so so far\n"), printed("so far\n"));
  EXPECT_EQ(kgrep({"-E", "a", R"(--not=(.)\1)"}, "abb\nab\n"), printed("ab\n"));
}

TEST_F(BackReferences, GroupsInLookAheadReachAReplacement) {
  EXPECT_EQ(kgrep({"-oP", R"((?=(\w+))\w)", "--replace=<$1>"}, "xy\n"), printed("<xy>\n<y>\n"));
}

class StepLimit : public Kgrep {
 protected:
  StepLimit() {
    std::string text = "aax\n";
    for (int line = 2; line < 500; ++line) text += "filler\n";
    write("log", text + "abcdefghijklmnopqrstuvwx\nbbx\n");
  }

  const Words search{"-E", R"(^(.*)(.*)(.*)\3\2\1x$)", "--max-steps=2000"};
  const std::string error = R"(kgrep: log: line 500: the pattern '^(.*)(.*)(.*)\3\2\1x$' exceeds )"
                            "the step limit of 2000; --max-steps raises the limit\n";
};

TEST_F(StepLimit, EndsTheFileAtTheSameLineForAnyBlockSize) {
  for (const char* blocks : {"--buffer-size=256K", "--buffer-size=64"}) {
    EXPECT_EQ(kgrep(search + Words{blocks, "-j3", "log"}), (Outcome{2, "aax\n", error}));
    EXPECT_EQ(kgrep(search + Words{blocks, "-so", "log"}), (Outcome{2, "aax\n", error}));
  }
}

TEST_F(StepLimit, GivesNoCountButLetsOtherFilesBeSearched) {
  write("other", "ccx\n");
  EXPECT_EQ(kgrep(search + Words{"-c", "log", "other"}), (Outcome{2, "other:1\n", error}));
}

TEST_F(StepLimit, DoesNotMatterAfterTheAnswerIsKnown) {
  EXPECT_EQ(kgrep(search + Words{"-m1", "--not=z", "log"}), printed("aax\n"));
  EXPECT_EQ(kgrep(search + Words{"-l", "log"}), printed("log\n"));
}

TEST_F(StepLimit, CanBeRaised) {
  EXPECT_EQ(kgrep(search + Words{"--max-steps=10M", "log"}), printed("aax\nbbx\n"));
}

// The first match is found at once, and the longest is not.
TEST_F(StepLimit, AppliesToFindingTheMatchesOfASelectedLine) {
  EXPECT_THAT(kgrep({"-E", R"(a|(.*)(.*)(.*)\3\2\1x)", "--max-steps=2000", "--color=always"},
                    "q\nabcdefghijklmnopqrstuvwx\n"),
              IsRefusal("line 2: the pattern"));
}

}  // namespace
}  // namespace kleene::test
