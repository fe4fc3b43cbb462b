// JFLAP files and their labels.
#include <array>

#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

class JflapFormat : public Workbench {
 protected:
  void write_jflap(const std::string& label, const std::string& type = "fa") const {
    box.write(
        "one.jff",
        "<structure><type>" + type +
            "</type><automaton>\n<state id='0'><initial/></state><state id='1'><final/></state>\n"
            "<transition><from>0</from><to>1</to><read>" +
            label + "</read></transition></automaton></structure>");
  }
};

TEST_F(JflapFormat, EachVersionOfJflapOpens) {
  expect_language("cat version4.jff", "ends-in-a.fa");
  expect_language("cat version8.jflap", "ends-in-a.fa");
  EXPECT_THAT(out("kleene show --to fa version8.jflap"),
              StartsWith("alphabet: a b c\nstart: other\n"));
  EXPECT_THAT(
      out("kleene show --to fa version7.jff"),
      EndsWith("begin go twin\ntwin \\s twin_2\ntwin_2 [7-9] \"a < b\"\n\"a < b\" ε done\n"));
}

TEST_F(JflapFormat, JflapsReadingOfALabelHoldsUnlessLooseLabelsAreAsked) {
  const std::vector<std::array<std::string, 3>> cases{{"0,1", "0,1\n", "0\n1\n"},
                                                      {"0-1", "0-1\n", "0\n1\n"},
                                                      {"[a-bX-Y]", "a\nb\n", "X\nY\na\nb\n"},
                                                      {"λ", "λ\n", "ε\n"}};
  for (const auto& [label, strict, loose] : cases) {
    write_jflap(label);
    const Outcome outcome = run("kleene words one.jff");
    EXPECT_EQ(outcome.status, 0) << label;
    EXPECT_THAT(outcome.out, StartsWith(strict + "(finite"));
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("one.jff:3: as in JFLAP"), HasSubstr("--loose-labels")));
    EXPECT_THAT(out("kleene words --loose-labels one.jff"), StartsWith(loose + "(finite"));
  }
  write_jflap(",");
  EXPECT_THAT(out("kleene words one.jff"), StartsWith(",\n"));
}

TEST_F(JflapFormat, AJflapFileThatIsNoAutomatonSaysWhatItIs) {
  write_jflap("a", "pda");
  EXPECT_THAT(error("kleene show one.jff"), HasSubstr("a pushdown automaton"));
  const std::string open = "<structure><type>fa</type><state id='0'/>\n";
  expect_errors("bad.jff",
                {
                    {"<structure type='editor_panel'><structure type='tm'/></structure>",
                     ": it holds a Turing machine"},
                    {open + "</structure>", ": there is no start state"},
                    {open + "<transition><from>0</from><to>4</to></transition></structure>",
                     ":2: no state has the id '4'"},
                    {open + "<state id='0'/></structure>", ":2: two states have the id '0'"},
                    {open + "</state>", ":2: it is not well-formed XML"},
                    {"<html/>", ": it is not a JFLAP file"},
                });
}

}  // namespace
}  // namespace kleene::test
