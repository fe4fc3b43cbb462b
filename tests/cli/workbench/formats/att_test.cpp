// The AT&T format, checked against foma and OpenFst.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using AttFormat = Workbench;

TEST_F(AttFormat, FomaReadsOursAndWeReadFomas) {
  EXPECT_EQ(out(R"(kleene star '0b+\ é' -o ours.att 2>/dev/null
                   foma -e 'read att ours.att' -e 'define Ours;' -e 'regex [[%0 b | " " é]* - Ours] | [Ours - [%0 b | " " é]*];' \
                        -e 'print size' -s | tail -n 1 | grep -o '[0-9]* paths')"),
            "0 paths\n");
  expect_language(
      R"(foma -e 'regex [a | " "]* b ?;' -e 'write att theirs.att' -s >/dev/null; cat theirs.att)",
      "-E '[a ]*b.'");
}

TEST_F(AttFormat, OpenFstReadsOursAndWeReadOpenFsts) {
  out("kleene reverse 'a(a+b)*' -o ours.att && kleene show ours.att -o ours.syms && "
      "fstcompile --isymbols=ours.syms --osymbols=ours.syms ours.att | fstrmepsilon >ours.fst");
  expect_language("fstprint --isymbols=ours.syms --osymbols=ours.syms ours.fst", "ends-in-a.fa");
  expect_language("fstprint --acceptor --isymbols=ours.syms ours.fst", "ends-in-a.fa");
  expect_language("fstprint ours.fst", "--symbols ours.syms ends-in-a.fa");
}

TEST_F(AttFormat, AttWeightsAreIgnoredAndTransducersRefused) {
  const Outcome outcome =
      run("kleene words -", "3 1 a a 0.5\n1 2 <eps> <eps>\n2 1.5\n3 Infinity\n");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "a\n(finite: 1 word)\n");
  EXPECT_THAT(outcome.err, HasSubstr("weights are ignored"));
  expect_errors("bad.att", {{"0\t1\ta\tb\n", ":1: it is a transducer"},
                            {"0 1 a\nq 2 a\n", ":2: a state is a number"}});
  EXPECT_THAT(out("kleene show ∅ -o none.att && kleene empty none.att"), StartsWith("yes"));
}

}  // namespace
}  // namespace kleene::test
