// Input beyond a limit must be refused with a message, in bounded time and within 1 GiB of memory.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

class WorkbenchLimits : public Workbench {
 protected:
  // Caps memory and processor time, which depends less on other load than elapsed time does.
  // Processor time includes page faults.
  static std::string capped(const std::string& script, int seconds = 2) {
    return "ulimit -v 1048576 -t " + std::to_string(seconds) + "; " + script;
  }

  static std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
  }
};

TEST_F(WorkbenchLimits, AComplementOfTheTwoToTheFortyFamilyStopsAtTheBudget) {
  EXPECT_THAT(error(capped("kleene complement '(a+b)*a(a+b)^39'", 60)),
              AllOf(HasSubstr("budget of 5000000 states"), HasSubstr("--max-states")));
  EXPECT_THAT(error(capped("kleene show --max-states 10K '~((a+b)*a(a+b)^39)'")),
              HasSubstr("--max-states"));
}

TEST_F(WorkbenchLimits, ThousandsOfCostlyComplementsShareOneBudget) {
  const std::string many = repeated("(~(.*a.^13)&b)+", 3000) + "b";
  EXPECT_THAT(error(capped("kleene empty '" + many + "'", 30)),
              AllOf(HasSubstr("more work than the budget"), HasSubstr("--max-states")));
  EXPECT_THAT(out(capped("kleene simplify --steps '" + many + "'", 30)),
              testing::ContainsRegex("by the laws +.the expression's automata take more work"));
}

TEST_F(WorkbenchLimits, ASmallDfaOfHugeSetsStopsAtTheBudget) {
  EXPECT_THAT(error(capped("kleene determinize --max-states 250K '((ε+a)^1000)^40'", 30)),
              HasSubstr("the DFA takes more work than the budget"));
}

TEST_F(WorkbenchLimits, AHugeNameIsNotRepeatedUntilMemoryEnds) {
  const std::string name(4'000'000, 'x');
  std::string loop = "start: " + name + "\naccept: " + name + "\n" + name + " a,b " + name + "\n";
  box.write("loop.fa", loop);
  EXPECT_EQ(out(capped("kleene intersect loop.fa '(Σ^999)*' | grep -c ') a '", 10)), "999\n");
  EXPECT_THAT(out(capped("kleene accepts --steps loop.fa " + repeated("a", 900), 10)),
              EndsWith(": accepted\n"));
  loop += name + " a 0\n";
  for (int i = 0; i < 10; ++i) loop += std::to_string(i) + " a,b " + std::to_string(i + 1) + "\n";
  EXPECT_EQ(out(capped("kleene determinize - | grep -c '} a '", 10), 0, loop), "2048\n");
  EXPECT_THAT(
      error(capped("kleene show -", 10), "start: p\np " + repeated("a,", 500) + "a " + name),
      HasSubstr("names in the table are too long"));
}

TEST_F(WorkbenchLimits, WhatNeedsNoDfaWorksOnTheTwoToTheFortyFamily) {
  EXPECT_THAT(out(capped("kleene empty '(a+b)*a(a+b)^39'"), 1), HasSubstr(std::string(40, 'a')));
  EXPECT_EQ(out(capped("kleene simplify '(a+b)*a(a+b)^39'")), "(a+b)*a(a+b)^39\n");
}

TEST_F(WorkbenchLimits, AMillionStatesAreMinimizedInTwoHundredMegabytes) {
  EXPECT_EQ(out("ulimit -v 200000; kleene minimize '(a+b)*a(a+b)^19' | grep -c ' a '"),
            "1048577\n");
}

// Progress shows after a quarter of a second. The operand is a FIFO that is filled only 0.3 s after
// kleene has opened it, so that time has passed however fast the machine is.
TEST_F(WorkbenchLimits, LongWorkShowsProgressOnlyOnATerminal) {
  out("kleene show '(a+b)*a(a+b)^39' -o nfa.fa && mkfifo slow.fa");
  const std::string feed = "timeout 60 sh -c '{ sleep 0.3; cat nfa.fa; } >slow.fa' & ";
  const std::string command = "kleene minimize slow.fa --max-states 10K";
  EXPECT_THAT(error(feed + command), StartsWith("kleene: the DFA outgrows"));
  const Outcome outcome = run(feed + "script -qec '" + command + "' /dev/null");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr(" states so far"), HasSubstr("\r\x1B[Kkleene: the DFA outgrows")));
}

TEST_F(WorkbenchLimits, HugeExpressionsAreRefused) {
  EXPECT_THAT(error(capped("kleene show -E '((a{1000}){1000}){1000}'")), HasSubstr("too large"));
  EXPECT_THAT(error(capped("kleene show '" + repeated("(", 100'000) + "'")), HasSubstr("nests"));
}

TEST_F(WorkbenchLimits, ARefusalNamesTheOptionThatHelps) {
  const std::string classes = "kleene empty -P '[" + repeated("\\pL", 10'000) + "]'";
  EXPECT_THAT(error(classes), HasSubstr("exceed the budget; --max-states raises the limit"));
  EXPECT_THAT(out(classes + " --max-states 10M", 1), StartsWith("no"));
  EXPECT_THAT(error("kleene compare -E '((a{1000}){1000}){1000}' ends-in-a.fa"),
              HasSubstr("; --memory-budget raises the limit"));
  EXPECT_THAT(error("kleene show -E 'a{65536}'"), HasSubstr("above 65535\n"));
}

TEST_F(WorkbenchLimits, DeepNestingOverflowsNoStack) {
  box.write("deep.json", "{\"x\": " + repeated("[", 1'000'000));
  EXPECT_THAT(error(capped("kleene show deep.json")), HasSubstr("nests more than 64 levels"));
  box.write("deep.jff", repeated("<structure type='editor_panel'>", 300'000) +
                            repeated("</structure>", 300'000));
  EXPECT_THAT(error(capped("kleene show deep.jff")), HasSubstr("not a finite automaton"));
  const std::string deep = repeated("(a+b", 450) + repeated(")*", 450);
  EXPECT_THAT(out(capped("kleene simplify '" + deep + "'", 20)), StartsWith("("));
}

TEST_F(WorkbenchLimits, XmlOfNothingButTagsIsRefusedBeforeItsTreeIsBuilt) {
  box.write("tags.jff", "<structure>" + repeated("<a>x", 8'000'000));
  EXPECT_THAT(error(capped("kleene show tags.jff")), HasSubstr("more than 4194304 XML elements"));
}

TEST_F(WorkbenchLimits, XmlEntitiesAreNotExpanded) {
  box.write("entity.jff",
            "<!DOCTYPE structure [<!ENTITY e 'expanded'>]><structure><type>fa</type>"
            "<state id='0' name='&e;'><initial/></state></structure>");
  EXPECT_THAT(out("kleene show entity.jff"), HasSubstr("&e;"));
}

TEST_F(WorkbenchLimits, AnEndlessFileIsRefused) {
  EXPECT_THAT(error(capped("kleene show - </dev/zero")), HasSubstr("larger than 268435456 bytes"));
  EXPECT_THAT(error("kleene show --max-file-size 10 ends-in-a.fa"), HasSubstr("--max-file-size"));
  EXPECT_THAT(error("kleene show --max-file-size 1K version4.jff"), HasSubstr("an eighth"));
  EXPECT_THAT(error("kleene show --max-states 1 ends-in-a.fa"),
              HasSubstr("ends-in-a.fa:5: it has more than"));
}

TEST_F(WorkbenchLimits, AFileIsNotCopiedAsItGrows) {
  EXPECT_THAT(error("ulimit -v 110000; kleene show --max-file-size 65M - </dev/zero"),
              HasSubstr("larger than 68157440 bytes"));
}

TEST_F(WorkbenchLimits, AHugeLabelIsRefused) {
  const std::string move = "start: p\np " + repeated("a,", 1'000'000) + "a p\n";
  EXPECT_THAT(error(capped("kleene show -"), move), HasSubstr("labels outgrow the budget"));
  EXPECT_THAT(error(capped("kleene show -"), "p " + std::string(17 << 20, 'a') + " p"),
              HasSubstr("16 MiB"));
}

TEST_F(WorkbenchLimits, TableFillingManagesTheLongestChainThatItAccepts) {
  const std::string chain = " '(a^1000)^3a^160'";
  EXPECT_EQ(out(capped("kleene minimize --method=table" + chain, 10)),
            out("kleene minimize" + chain));
}

TEST_F(WorkbenchLimits, QuadraticMethodsAndPicturesHaveLimitsOfTheirOwn) {
  EXPECT_THAT(error(capped("kleene minimize --method=table '(a+b)*a(a+b)^11'")),
              HasSubstr("pairs of 4096 states"));
  EXPECT_THAT(error(capped("kleene minimize '(a+b)*a(a+b)^9' --to svg")),
              HasSubstr("at most 300 states"));
  EXPECT_THAT(out(capped("kleene minimize '(a+b)*a(a+b)^7' --to svg", 10)), HasSubstr(">q255<"));
  EXPECT_THAT(error(capped("kleene show -P '.{50}' --to att")), HasSubstr("has no classes"));
}

}  // namespace
}  // namespace kleene::test
