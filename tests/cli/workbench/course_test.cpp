// The worked examples of the course.
#include <sstream>

#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

class Course : public Workbench {
 protected:
  /// Writes dfa.fa. Each row is a state and its targets on the two letters; the first is the start.
  void write_dfa(std::string_view letters, const std::string& accept,
                 const std::string& rows) const {
    std::string text = "start: " + rows.substr(0, rows.find(':')) + "\naccept: " + accept + "\n";
    std::istringstream words(rows);
    for (std::string state, first, second; words >> state >> first >> second;) {
      state.pop_back();
      text.append(state).append({' ', letters[0], ' '}).append(first) += '\n';
      text.append(state).append({' ', letters[1], ' '}).append(second) += '\n';
    }
    box.write("dfa.fa", text);
  }

  /// Each method must end in these classes and this language.
  void expect_minimal(const std::string& classes, const std::string& language) const {
    const std::string minimal = out("kleene minimize dfa.fa");
    for (const std::string method : {"hopcroft", "table", "lists", "moore"}) {
      EXPECT_THAT(out("kleene minimize dfa.fa --steps --method=" + method),
                  AllOf(HasSubstr("minimal DFA: " + classes + "\n"), EndsWith(minimal)));
    }
    expect_language("kleene minimize dfa.fa", "'" + language + "'");
  }
};

TEST_F(Course, RefinementTakesOneRoundForBStarAStar) {
  write_dfa("ab", "q0 q1 q2", "q0: q1 q2  q1: q1 q3  q2: q1 q2  q3: q3 q3");
  EXPECT_THAT(out("kleene minimize --method=moore --steps dfa.fa"),
              HasSubstr("#   ∼0  {q0 q1 q2} {q3}\n"
                        "#   ∼1  {q0 q2} {q1} {q3}\n"
                        "#   ∼2  {q0 q2} {q1} {q3}  (nothing splits)\n"));
  expect_minimal("{q0 q2} {q1} {q3}", "b*a*");
}

TEST_F(Course, SixStatesForExactlyOneOneBecomeThree) {
  write_dfa("01", "q2 q3 q4", "q0: q1 q2  q1: q0 q3  q2: q4 q5  q3: q4 q5  q4: q4 q5  q5: q5 q5");
  expect_minimal("{q0 q1} {q2 q3 q4} {q5}", "0*10*");
}

TEST_F(Course, TableFillingMarksTwoPairsInItsFirstPass) {
  write_dfa("01", "z3 z4", "z0: z1 z2  z1: z2 z4  z2: z1 z4  z3: z3 z3  z4: z3 z3");
  EXPECT_THAT(out("kleene minimize --method=table --steps dfa.fa"),
              AllOf(HasSubstr("#   pass 1  z0/z1 by 1, z0/z2 by 1\n"
                              "#   pass 2  nothing\n"),
                    HasSubstr("#   z1  1:1\n"
                              "#   z2  1:1  =\n"
                              "#   z3  0:ε  0:ε  0:ε\n"
                              "#   z4  0:ε  0:ε  0:ε  =\n"
                              "#       z0   z1   z2   z3\n")));
  expect_minimal("{z0} {z1 z2} {z3 z4}", "(0+1)0*1(0+1)*");
}

TEST_F(Course, FiveStatesForTwoZerosInARowBecomeThree) {
  write_dfa("01", "z4", "z0: z1 z2  z1: z4 z2  z2: z3 z2  z3: z4 z0  z4: z4 z4");
  expect_minimal("{z0 z2} {z1 z3} {z4}", "(0+1)*00(0+1)*");
}

TEST_F(Course, BStarAStarHasThreeNerodeClasses) {
  EXPECT_EQ(out("kleene classes 'b*a*'"),
            "3 classes:\n"
            "  [ε]   accepted  b*\n"
            "  [a]   accepted  b*aa*\n"
            "  [ab]  rejected  b*aa*b(a+b)*\n"
            "\n"
            "The suffix that separates each pair:\n"
            "  [a]   b\n"
            "  [ab]  ε    ε\n"
            "        [ε]  [a]\n");
  expect_language("kleene show --to fa 'b*aa*b(a+b)*'", "'(a+b)*ab(a+b)*'");
}

TEST_F(Course, NerodeClassesAreKnownByTheirShortestMembers) {
  const std::string members = " | awk '/accepted|rejected/ { printf $1 }'";
  EXPECT_EQ(out("kleene classes '(a+b)*abb(a+b)*'" + members), "[ε][a][ab][abb]");
  EXPECT_EQ(out("kleene classes '(a+b)*a'" + members), "[ε][a]");
}

TEST_F(Course, CountingModuloFiveTakesFiveClasses) {
  // It counts modulo 10, so that there is something to merge.
  std::ostringstream text;
  text << "start: 0\naccept: 3 8\n";
  for (int i = 0; i < 10; ++i) {
    text << i << " a " << (i + 1) % 10 << "\n"
         << i << " b " << (i + 9) % 10 << "\n"
         << i << " c " << i << "\n";
  }
  EXPECT_THAT(out("kleene classes -", 0, text.str()), StartsWith("5 classes:"));
}

TEST_F(Course, TheNthLetterFromTheEndNeedsTwoToTheNStates) {
  for (const int n : {1, 3, 8}) {
    const std::string expression = " '(a+b)*a(a+b)^" + std::to_string(n - 1) + "'";
    EXPECT_EQ(states("kleene reduce" + expression), n + 1);
    EXPECT_EQ(states("kleene minimize" + expression), 1 << n);
  }
}

TEST_F(Course, ExactlyTwoAAndTwoBAreSixWords) {
  const std::string language = "kleene intersect 'b*ab*ab*' 'a*ba*ba*'";
  EXPECT_EQ(out(language + " | kleene words -"),
            "aabb\nabab\nabba\nbaab\nbaba\nbbaa\n(finite: 6 words)\n");
  EXPECT_EQ(states(language + " | kleene minimize -"), 9 + 1);
}

TEST_F(Course, TheProductIntersects) {
  EXPECT_EQ(out("kleene intersect '(a+b)*ab(a+b)*' 'ab*+b' | kleene regex -"), "abb*\n");
}

TEST_F(Course, WordsWithoutAbAreBsAndThenAs) {
  EXPECT_EQ(out("kleene complement '(a+b)*ab(a+b)*' | kleene regex -"), "b*a*\n");
}

TEST_F(Course, TheRecurrenceTurnsAnNfaIntoAnExpression) {
  box.write("nfa.fa", "start: 0\naccept: 1\n0 a 0\n0 b 1\n1 a 0\n");
  EXPECT_THAT(out("kleene regex --method=recurrence --steps nfa.fa"),
              AllOf(HasSubstr("L(1,1,{0})    = L(1,1,∅) + L(1,0,∅) L(0,0,∅)* L(0,1,∅) = ε+aa*b\n"),
                    EndsWith("\na*b(aa*b)*\n")));
  EXPECT_EQ(out("kleene regex nfa.fa"), "(a+ba)*b\n");
}

TEST_F(Course, AHomomorphismReplacesEachLetter) {
  EXPECT_EQ(out("kleene image abcab --map a=ccc,b=,c=ab | kleene words -"),
            "cccabccc\n(finite: 1 word)\n");
}

// The same search as an automaton. kgrep's own tests run it with --and.
TEST_F(Course, TheSearchWantsALoginAndAPasswordInAnyOrderAndCase) {
  EXPECT_EQ(out("kleene intersect -P '(?i).*(login|username).*' '(?i).*passwort.*' | "
                "kleene accepts - Login:Passwort PASSWORT/username login passwort",
                1),
            "Login:Passwort: accepted\nPASSWORT/username: accepted\nlogin: rejected\npasswort: "
            "rejected\n");
}

}  // namespace
}  // namespace kleene::test
