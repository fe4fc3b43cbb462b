// The commands that print an automaton or an expression.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using ConstructionCommands = Workbench;

TEST_F(ConstructionCommands, ShowPrintsThompsonsAutomatonAsATable) {
  EXPECT_EQ(out("kleene show 'a+b'"),
            "        a   b   ε\n"
            "→   q0  -   -   q1,q3\n"
            "    q1  q2  -   -\n"
            "    q2  -   -   q5\n"
            "    q3  -   q4  -\n"
            "    q4  -   -   q5\n"
            " *  q5  -   -   -\n");
}

TEST_F(ConstructionCommands, DeterminizeNamesStatesByTheirSets) {
  EXPECT_EQ(out("kleene determinize -", 0, "start: p\naccept: q\np a,b p\np a q\n"),
            "alphabet: a b\nstart: {p}\naccept: {p,q}\n{p} a {p,q}\n{p} b {p}\n{p,q} a "
            "{p,q}\n{p,q} b {p}\n");
}

TEST_F(ConstructionCommands, MinimizeDropsUnreachableStatesAndAddsTheDeadOne) {
  EXPECT_THAT(out("kleene minimize --steps -", 0, "start: p\naccept: q\np a q\nlost a p\n"),
              AllOf(HasSubstr("dropped: {lost}"), EndsWith("accept: q\np a q\nq a ∅\n∅ a ∅\n")));
}

TEST_F(ConstructionCommands, TheListMethodShowsAPairMarkedFromAList) {
  EXPECT_THAT(out("kleene minimize --method=lists --steps -", 0,
                  "start: 0\naccept: 3\n0 a 1\n1 a 2\n2 a 3\n3 a 3\n"),
              AllOf(HasSubstr("0/1  goes on the list of 1/2\n"),
                    HasSubstr("1/2  marked by a; from a list, 0/1\n")));
}

TEST_F(ConstructionCommands, ConstructionsChainInPipes) {
  expect_language(
      "kleene union ab b | kleene star - | kleene reverse - | kleene concat - a | "
      "kleene remove-epsilon - | kleene reduce - | kleene difference - a",
      "'(ba+b)^+a'");
  expect_language("kleene preimage '(ab)*' --map x=ab,y= --map z=a", "'(x+y)*'");
}

TEST_F(ConstructionCommands, SimplifyTakesAnExpressionOrAFile) {
  EXPECT_EQ(out("kleene simplify '(a*b)*a*'"), "(a+b)*\n");
  EXPECT_EQ(out("kleene simplify --json ends-in-a.fa"), "{\"expression\": \"(a+b)*a\"}\n");
}

}  // namespace
}  // namespace kleene::test
