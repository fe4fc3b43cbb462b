// `kleene compare`.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using CompareCommand = Workbench;

TEST_F(CompareCommand, CompareTimesFourEnginesThatAgree) {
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

TEST_F(CompareCommand, CompareGoesOnWithoutADfaThatIsTooLarge) {
  EXPECT_THAT(
      out("kleene compare -E 'a.{20}c' --memory-budget 64K -", 0, "abc\n"),
      AllOf(HasSubstr("too large for the --memory-budget of 64.0 KiB"), HasSubstr("agree: 0")));
}

}  // namespace
}  // namespace kleene::test
