// The commands that answer a question: accepts, empty, equiv, subset, isomorphic, words and pump.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using DecisionCommands = Workbench;

TEST_F(DecisionCommands, AcceptsAnswersForEachWordAndShowsTheRun) {
  EXPECT_EQ(out("kleene accepts ends-in-a.fa ba ε '' c", 1),
            "ba: accepted\nε: rejected\nε: rejected\nc: rejected\n");
  EXPECT_THAT(out("kleene accepts --steps - ba", 0, "start: p\naccept: q\np a,b p\np a q\n"),
              HasSubstr("        {p}\n  b     {p}\n  a     {p,q}\n"));
}

TEST_F(DecisionCommands, ANoComesWithAShortestWitness) {
  EXPECT_EQ(out("kleene empty 'a*bb+bab'", 1), "no: it accepts bb\n");
  EXPECT_EQ(out("kleene empty 'a&b'"), "yes: it accepts no word\n");
  EXPECT_EQ(out("kleene equiv 'a*b' '(a+b)*b'", 1), "no: only the second accepts bb\n");
  EXPECT_EQ(out("kleene subset 'a*' 'aa*'", 1), "no: only the first accepts ε\n");
  EXPECT_THAT(out("kleene subset 'aa*' 'a*'"), StartsWith("yes"));
}

TEST_F(DecisionCommands, DecisionsAnswerInJson) {
  EXPECT_EQ(out("kleene equiv --json 'a*' 'aa*'", 1), "{\"result\": false, \"witness\": \"\"}\n");
  EXPECT_EQ(out("kleene empty --json ∅"), "{\"result\": true, \"witness\": null}\n");
  EXPECT_EQ(out(R"(kleene empty --json -P '"\\\n')", 1), R"({"result": false, "witness": "\"\\\n"})"
                                                         "\n");
  EXPECT_EQ(out("kleene accepts --json a a b", 1), "{\"result\": false, \"witness\": \"b\"}\n");
}

TEST_F(DecisionCommands, IsomorphicGivesTheMappingOrTheReason) {
  EXPECT_THAT(out("kleene isomorphic ends-in-a.fa -", 0,
                  "start: n\naccept: y\ny a y\ny b n\nn a y\nn b n\n"),
              EndsWith("  q0 → n\n  q1 → y\n"));
  EXPECT_THAT(out("kleene isomorphic ends-in-a.fa '(a+b)*a'", 1),
              HasSubstr("states differ: 2 and 9; they do accept the same words"));
  EXPECT_THAT(out("kleene isomorphic --json ends-in-a.fa <(kleene minimize '(a+b)*b')", 1),
              StartsWith(R"({"result": false, "witness": "a", "reason": "no state of the second)"));
}

TEST_F(DecisionCommands, WordsSaysWhetherThereAreFinitelyMany) {
  EXPECT_EQ(out("kleene words -n 4 'a*b*'"), "ε\na\nb\naa\n(infinitely many words)\n");
  EXPECT_EQ(out("kleene words -n 1 --json -E '[a-z]{3}'"),
            "{\"words\": [\"aaa\"], \"finite\": true, \"total\": 17576}\n");
}

TEST_F(DecisionCommands, PumpSplitsAtTheFirstRepeatedState) {
  EXPECT_THAT(out("kleene pump 'a(bc)*d' abcbcd"), StartsWith("x = a\ny = bc\nz = bcd\n"));
  EXPECT_EQ(out("kleene pump 'a(bc)*d' ad", 1), "no: ad is too short: its run repeats no state\n");
  EXPECT_EQ(out("kleene pump 'a(bc)*d' abc", 1), "no: abc is not accepted\n");
}

}  // namespace
}  // namespace kleene::test
