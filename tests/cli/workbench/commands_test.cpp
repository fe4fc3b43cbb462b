#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using Commands = Workbench;

TEST_F(Commands, ShowPrintsThompsonsAutomatonAsATable) {
  EXPECT_EQ(out("kleene show 'a+b'"),
            "        a   b   ε\n"
            "→   q0  -   -   q1,q3\n"
            "    q1  q2  -   -\n"
            "    q2  -   -   q5\n"
            "    q3  -   q4  -\n"
            "    q4  -   -   q5\n"
            " *  q5  -   -   -\n");
}

TEST_F(Commands, DeterminizeNamesStatesByTheirSets) {
  EXPECT_EQ(out("kleene determinize -", 0, "start: p\naccept: q\np a,b p\np a q\n"),
            "alphabet: a b\nstart: {p}\naccept: {p,q}\n{p} a {p,q}\n{p} b {p}\n{p,q} a "
            "{p,q}\n{p,q} b {p}\n");
}

TEST_F(Commands, MinimizeDropsUnreachableStatesAndAddsTheDeadOne) {
  EXPECT_THAT(out("kleene minimize --steps -", 0, "start: p\naccept: q\np a q\nlost a p\n"),
              AllOf(HasSubstr("dropped: {lost}"), EndsWith("accept: q\np a q\nq a ∅\n∅ a ∅\n")));
}

TEST_F(Commands, TheListMethodShowsAPairMarkedFromAList) {
  EXPECT_THAT(out("kleene minimize --method=lists --steps -", 0,
                  "start: 0\naccept: 3\n0 a 1\n1 a 2\n2 a 3\n3 a 3\n"),
              AllOf(HasSubstr("0/1  goes on the list of 1/2\n"),
                    HasSubstr("1/2  marked by a; from a list, 0/1\n")));
}

TEST_F(Commands, ConstructionsChainInPipes) {
  expect_language(
      "kleene union ab b | kleene star - | kleene reverse - | kleene concat - a | "
      "kleene remove-epsilon - | kleene reduce - | kleene difference - a",
      "'(ba+b)^+a'");
  expect_language("kleene preimage '(ab)*' --map x=ab,y= --map z=a", "'(x+y)*'");
}

TEST_F(Commands, StepsLeaveAPipeIntact) {
  expect_language("kleene minimize --steps --method=table '(a+b)*a'", "ends-in-a.fa");
  const Outcome json = run("kleene determinize --steps --to json a");
  EXPECT_THAT(json.out, StartsWith("{"));
  EXPECT_THAT(json.err, HasSubstr("subset construction"));
}

TEST_F(Commands, AcceptsAnswersForEachWordAndShowsTheRun) {
  EXPECT_EQ(out("kleene accepts ends-in-a.fa ba ε '' c", 1),
            "ba: accepted\nε: rejected\nε: rejected\nc: rejected\n");
  EXPECT_THAT(out("kleene accepts --steps - ba", 0, "start: p\naccept: q\np a,b p\np a q\n"),
              HasSubstr("        {p}\n  b     {p}\n  a     {p,q}\n"));
}

TEST_F(Commands, ANoComesWithAShortestWitness) {
  EXPECT_EQ(out("kleene empty 'a*bb+bab'", 1), "no: it accepts bb\n");
  EXPECT_EQ(out("kleene empty 'a&b'"), "yes: it accepts no word\n");
  EXPECT_EQ(out("kleene equiv 'a*b' '(a+b)*b'", 1), "no: only the second accepts bb\n");
  EXPECT_EQ(out("kleene subset 'a*' 'aa*'", 1), "no: only the first accepts ε\n");
  EXPECT_THAT(out("kleene subset 'aa*' 'a*'"), StartsWith("yes"));
}

TEST_F(Commands, DecisionsAnswerInJson) {
  EXPECT_EQ(out("kleene equiv --json 'a*' 'aa*'", 1), "{\"result\": false, \"witness\": \"\"}\n");
  EXPECT_EQ(out("kleene empty --json ∅"), "{\"result\": true, \"witness\": null}\n");
  EXPECT_EQ(out(R"(kleene empty --json -P '"\\\n')", 1), R"({"result": false, "witness": "\"\\\n"})"
                                                         "\n");
  EXPECT_EQ(out("kleene accepts --json a a b", 1), "{\"result\": false, \"witness\": \"b\"}\n");
}

TEST_F(Commands, IsomorphicGivesTheMappingOrTheReason) {
  EXPECT_THAT(out("kleene isomorphic ends-in-a.fa -", 0,
                  "start: n\naccept: y\ny a y\ny b n\nn a y\nn b n\n"),
              EndsWith("  q0 → n\n  q1 → y\n"));
  EXPECT_THAT(out("kleene isomorphic ends-in-a.fa '(a+b)*a'", 1),
              HasSubstr("states differ: 2 and 9; they do accept the same words"));
  EXPECT_THAT(out("kleene isomorphic --json ends-in-a.fa <(kleene minimize '(a+b)*b')", 1),
              StartsWith(R"({"result": false, "witness": "a", "reason": "no state of the second)"));
}

TEST_F(Commands, TheAlphabetIsWhatAllOperandsUseUnlessItIsGiven) {
  EXPECT_THAT(out("kleene equiv '~(a*)' 'Σ*bΣ*'"), StartsWith("yes"));
  EXPECT_EQ(out("kleene equiv --alphabet abc '~(a*)' 'Σ*bΣ*'", 1),
            "no: only the first accepts c\n");
  EXPECT_EQ(out("kleene accepts 'Σ*a' ba"), "ba: accepted\n");
  EXPECT_EQ(out("kleene words --alphabet '{x, y}' -P '[^x]'"), "y\n(finite: 1 word)\n");
  EXPECT_THAT(error("kleene show --alphabet a ends-in-a.fa"),
              HasSubstr("ends-in-a.fa: the letter b is not in"));
}

TEST_F(Commands, OtherSyntaxesKeepTheirClasses) {
  EXPECT_THAT(out(R"(kleene equiv -P '^\d+$' '[0-9]\d*')"), StartsWith("yes"));
  EXPECT_EQ(out("kleene minimize -E '[a-z]+' | tail -n 2"), "q0 [a-z] q1\nq1 [a-z] q1\n");
  EXPECT_EQ(out("kleene minimize -P '[^x]+y?' | kleene regex -P -"), "[^x]+\n");
  EXPECT_THAT(error("kleene minimize -P '[^x]' | kleene regex -"),
              HasSubstr("needs extended or Perl syntax"));
}

TEST_F(Commands, SimplifyTakesAnExpressionOrAFile) {
  EXPECT_EQ(out("kleene simplify '(a*b)*a*'"), "(a+b)*\n");
  EXPECT_EQ(out("kleene simplify --json ends-in-a.fa"), "{\"expression\": \"(a+b)*a\"}\n");
}

TEST_F(Commands, WordsSaysWhetherThereAreFinitelyMany) {
  EXPECT_EQ(out("kleene words -n 4 'a*b*'"), "ε\na\nb\naa\n(infinitely many words)\n");
  EXPECT_EQ(out("kleene words -n 1 --json -E '[a-z]{3}'"),
            "{\"words\": [\"aaa\"], \"finite\": true, \"total\": 17576}\n");
}

TEST_F(Commands, PumpSplitsAtTheFirstRepeatedState) {
  EXPECT_THAT(out("kleene pump 'a(bc)*d' abcbcd"), StartsWith("x = a\ny = bc\nz = bcd\n"));
  EXPECT_EQ(out("kleene pump 'a(bc)*d' ad", 1), "no: ad is too short: its run repeats no state\n");
  EXPECT_EQ(out("kleene pump 'a(bc)*d' abc", 1), "no: abc is not accepted\n");
}

TEST_F(Commands, CompareTimesFourEnginesThatAgree) {
  box.write("<log>.txt", "took 12 ms\r\nnothing\r\ntook 7 ms\r\n");
  EXPECT_THAT(out("kleene compare -E '[0-9]+ ms$' '<log>.txt' --plot chart.svg"),
              AllOf(HasSubstr("NFA simulation"), HasSubstr("lazy DFA"), HasSubstr("minimal DFA"),
                    HasSubstr("auto"), HasSubstr("MB/s"), HasSubstr("█"),
                    HasSubstr("agree: 2 matching lines")));
  EXPECT_THAT(box.read("chart.svg"),
              AllOf(StartsWith("<svg"), HasSubstr("&lt;log&gt;.txt"), HasSubstr("MB/s")));
  EXPECT_THAT(out("kleene compare --json took '<log>.txt'"),
              AllOf(StartsWith("{\"result\": true"), HasSubstr("\"lines\": 2")));
}

TEST_F(Commands, CompareGoesOnWithoutADfaThatIsTooLarge) {
  EXPECT_THAT(
      out("kleene compare -E 'a.{20}c' --memory-budget 64K -", 0, "abc\n"),
      AllOf(HasSubstr("too large for the --memory-budget of 64.0 KiB"), HasSubstr("agree: 0")));
}

TEST_F(Commands, AMistakeIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "a command is missing"},
      {"shrink a", "unknown command 'shrink'"},
      {"equiv a", "equiv takes X Y, not 1 operand"},
      {"show 'a+'", "an expression is missing"},
      {"show missing.fa", "missing.fa: No such file"},
      {"show a --to pdf", "unknown format 'pdf'"},
      {"show a -o a.pdf", "names no format"},
      {"show a -o nowhere/a.fa", "nowhere/a.fa: No such file"},
      {"show a >/dev/full", "No space left"},
      {"minimize a --method=magic", "unknown method 'magic'"},
      {"empty a --to svg", "empty has no use for --to"},
      {"star a --map a=b", "star has no use for --map"},
      {"image a", "a homomorphism is needed"},
      {"image a --map ab=c", "single letters"},
      {"image a --map a=b,a=c", "mapped twice"},
      {"union - -", "only one operand"},
      {"show -P '(a)\\1'", "back-references"},
  };
  for (const auto& [arguments, cause] : cases)
    EXPECT_THAT(error("kleene " + arguments), HasSubstr(cause));
}

TEST_F(Commands, HelpManualAndCompletionsListTheSameCommandsAndOptions) {
  for (const std::string option :
       {"--help", "--generate=man", "--generate=bash", "--generate=zsh", "--generate=fish"}) {
    EXPECT_THAT(out("kleene " + option), AllOf(HasSubstr("isomorphic"), HasSubstr("plot")))
        << option;
  }
  EXPECT_THAT(out("kleene --generate=man | man --warnings -l -"), HasSubstr("--max-states"));
  EXPECT_THAT(out("kleene --version"), StartsWith("kleene (Kleene) "));
}

}  // namespace
}  // namespace kleene::test
