// What all commands share: operands, the alphabet, steps in pipes, usage errors and the help.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using WorkbenchCommandLine = Workbench;

TEST_F(WorkbenchCommandLine, StepsLeaveAPipeIntact) {
  expect_language("kleene minimize --steps --method=table '(a+b)*a'", "ends-in-a.fa");
  const Outcome json = run("kleene determinize --steps --to json a");
  EXPECT_EQ(json.status, 0);
  EXPECT_THAT(json.out, StartsWith("{"));
  EXPECT_THAT(json.err, HasSubstr("subset construction"));
}

TEST_F(WorkbenchCommandLine, TheAlphabetIsWhatAllOperandsUseUnlessItIsGiven) {
  EXPECT_THAT(out("kleene equiv '~(a*)' 'Σ*bΣ*'"), StartsWith("yes"));
  EXPECT_EQ(out("kleene equiv --alphabet abc '~(a*)' 'Σ*bΣ*'", 1),
            "no: only the first accepts c\n");
  EXPECT_EQ(out("kleene accepts 'Σ*a' ba"), "ba: accepted\n");
  EXPECT_EQ(out("kleene words --alphabet '{x, y}' -P '[^x]'"), "y\n(finite: 1 word)\n");
  EXPECT_THAT(error("kleene show --alphabet a ends-in-a.fa"),
              HasSubstr("ends-in-a.fa: the letter b is not in"));
}

TEST_F(WorkbenchCommandLine, OtherSyntaxesKeepTheirClasses) {
  EXPECT_THAT(out(R"(kleene equiv -P '^\d+$' '[0-9]\d*')"), StartsWith("yes"));
  EXPECT_EQ(out("kleene minimize -E '[a-z]+' | tail -n 2"), "q0 [a-z] q1\nq1 [a-z] q1\n");
  EXPECT_EQ(out("kleene minimize -P '[^x]+y?' | kleene regex -P -"), "[^x]+\n");
  EXPECT_THAT(error("kleene minimize -P '[^x]' | kleene regex -"),
              HasSubstr("needs extended or Perl syntax"));
}

TEST_F(WorkbenchCommandLine, AMistakeIsNamed) {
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

TEST_F(WorkbenchCommandLine, HelpManualAndCompletionsListTheSameCommandsAndOptions) {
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
