#include <array>

#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

class Formats : public Workbench {
 protected:
  void expect_errors(const std::string& file,
                     const std::vector<std::pair<std::string, std::string>>& cases) const {
    for (const auto& [text, message] : cases) {
      box.write(file, text);
      EXPECT_THAT(error("kleene show " + file), HasSubstr(file + message)) << text;
    }
  }

  void write_jflap(const std::string& label, const std::string& type = "fa") const {
    box.write(
        "one.jff",
        "<structure><type>" + type +
            "</type><automaton>\n<state id='0'><initial/></state><state id='1'><final/></state>\n"
            "<transition><from>0</from><to>1</to><read>" +
            label + "</read></transition></automaton></structure>");
  }
};

// A change to this test is a break with the files that people have stored.
TEST_F(Formats, StoredFilesKeepTheirMeaning) {
  EXPECT_EQ(out("kleene show --to fa every-feature.fa"), R"(alphabet: \s \# \, 0 1 2 a b c é \ε
states: "start here" {p,q} (1,2) end lonely "x\"y\\z"
start: "start here"
accept: end "x\"y\\z"
"start here" ε {p,q}
{p,q} a (1,2)
{p,q} b (1,2)
(1,2) abc end
(1,2) abc "x\"y\\z"
(1,2) [0-2] end
end \# "x\"y\\z"
end \, "x\"y\\z"
end \s "x\"y\\z"
end \ε "x\"y\\z"
end é "x\"y\\z"
"x\"y\\z" c\sc "start here"
)");
  EXPECT_THAT(out("kleene isomorphic every-feature.fa every-feature.json"),
              HasSubstr("lonely → 5\n"));
}

TEST_F(Formats, JsonHasFiveKeys) {
  EXPECT_EQ(out("kleene show --to json ends-in-a.fa"), R"({
  "alphabet": ["a", "b"],
  "states": ["q0", "q1"],
  "start": "q0",
  "accept": ["q1"],
  "transitions": [
    ["q0", "a", "q1"],
    ["q0", "b", "q0"],
    ["q1", "a", "q1"],
    ["q1", "b", "q0"]
  ]
}
)");
}

TEST_F(Formats, WhatIsWrittenIsReadBackFromAFileOrAPipe) {
  for (const std::string format : {"fa", "json", "jff", "att"}) {
    const Outcome outcome =
        run("F=" + format +
            "; kleene show every-feature.fa -o copy.$F && kleene isomorphic every-feature.fa "
            "copy.$F >$F.txt; kleene equiv every-feature.fa - <copy.$F");
    EXPECT_EQ(outcome.status, 0) << format << outcome;
    // AT&T has no way to list a state without moves.
    if (format != "att") {
      EXPECT_THAT(box.read(format + ".txt"), HasSubstr("lonely → lonely"));
    }
  }
  expect_language(R"(kleene minimize -P '\p{Greek}+[^\n]' --to json)", R"(-P '\p{Greek}+.')");
}

TEST_F(Formats, HowAFileWasSavedMakesNoDifference) {
  const std::string text = "alphabet: ä b\nstart: süd\naccept: süd\nsüd ä süd\n";
  box.write("plain.fa", text);
  for (const std::string filter :
       {"iconv -t UTF-16", "iconv -t UTF-16BE", "iconv -t WINDOWS-1252",
        R"(sed '1s/^/\xEF\xBB\xBF/')", R"(sed 's/$/\r/')", R"(tr '\n' '\r')",
        R"(sed 's/ /\t\t/g; G')", R"(sed 's/^[a-z]*:/\U&/; s/:/ :/')", R"(sed 's/ /\xC2\xA0/')"}) {
    EXPECT_EQ(out(filter + " <plain.fa >SAVED.FA; kleene show --to fa SAVED.FA"),
              "alphabet: b ä\nstart: süd\naccept: süd\nsüd ä süd\n")
        << filter;
  }
}

TEST_F(Formats, SetsMayBeWrittenAsInATextbook) {
  box.write("sets.fa", "alphabet: {a, b, #}\nstart: {p, q}\naccept: {r}\np a r\nq b r\nr # r\n");
  expect_language("cat sets.fa", "'(a+b)#*'");
  EXPECT_THAT(out("kleene empty -", 0, "start: p\naccept: ∅\np a p\n"), StartsWith("yes"));
}

TEST_F(Formats, ALikelySlipInFaGetsAWarning) {
  EXPECT_THAT(run("kleene show -", "start: q0\naccept: Q1\nq0 a q1\n").err,
              HasSubstr(":2: the state 'Q1' is in no move"));
  EXPECT_THAT(run("kleene show -", "start: p\naccept: q\np eps q\n").err,
              HasSubstr(":3: 'eps' is read as a word"));
  EXPECT_THAT(run("kleene show -", "start: p\np a q\n").err,
              HasSubstr("no line starts with 'accept:'"));
}

TEST_F(Formats, AMistakeInFaHasItsFileLineAndCause) {
  expect_errors("bad.fa",
                {
                    {"", ": it is empty"},
                    {"p a q\n", ": there is no start state"},
                    {"start: p\n\np a\n", ":3: a label or a target is missing"},
                    {"start: p\r\np a q r\r\n", ":2: 'r' is too much"},
                    {"states: p\nstart: p\np a q\n", ":3: 'q' is not in the list of states"},
                    {"begin: p\n", ":1: unknown keyword 'begin'"},
                    {"start: p\naccept:\np a p\np c p\nalphabet: a b\n",
                     ":4: the letter 'c' is not in the alphabet"},
                    {"start: p\np a,,b p\n", ":2: in the label 'a,,b': a label is missing"},
                    {"start: \"p\n", ":1: a closing quote is missing"},
                });
}

TEST_F(Formats, AMistakeInJsonHasItsFileLineAndCause) {
  expect_errors(
      "bad.json",
      {
          {"{\n\"start\": p}", ":2: it is not JSON"},
          {"[]", ":1: an automaton is an object"},
          {R"({"start": "p", "accept": []})", ": the key \"transitions\" is missing"},
          {R"({"accept": [], "transitions": []})", ": there is no start state"},
          {"{\"transitions\": [\n[\"p\", \"a\"]]}", ":2: each transition is [from, label, to]"},
          {R"({"transitions": {"p": 1}})", ":1: an object is out of place"},
          {R"({"states": [0], "start": 0, "accept": [1], "transitions": []})",
           ":1: '1' is not in the list"},
          {R"({"start": true})", ":1: true or false is out of place"},
          {R"({"alphabet": ["a"], "start": 0, "accept": [], "transitions": [[0, "b", 0]]})",
           ":1: the letter 'b' is not in the alphabet"},
      });
}

TEST_F(Formats, EachVersionOfJflapOpens) {
  expect_language("cat version4.jff", "ends-in-a.fa");
  expect_language("cat version8.jflap", "ends-in-a.fa");
  EXPECT_THAT(out("kleene show --to fa version8.jflap"),
              StartsWith("alphabet: a b c\nstart: other\n"));
  EXPECT_THAT(
      out("kleene show --to fa version7.jff"),
      EndsWith("begin go twin\ntwin \\s twin_2\ntwin_2 [7-9] \"a < b\"\n\"a < b\" ε done\n"));
}

TEST_F(Formats, JflapsReadingOfALabelHoldsUnlessLooseLabelsAreAsked) {
  const std::vector<std::array<std::string, 3>> cases{{"0,1", "0,1\n", "0\n1\n"},
                                                      {"0-1", "0-1\n", "0\n1\n"},
                                                      {"[a-bX-Y]", "a\nb\n", "X\nY\na\nb\n"},
                                                      {"λ", "λ\n", "ε\n"}};
  for (const auto& [label, strict, loose] : cases) {
    write_jflap(label);
    const Outcome outcome = run("kleene words one.jff");
    EXPECT_THAT(outcome.out, StartsWith(strict + "(finite"));
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("one.jff:3: as in JFLAP"), HasSubstr("--loose-labels")));
    EXPECT_THAT(out("kleene words --loose-labels one.jff"), StartsWith(loose + "(finite"));
  }
  write_jflap(",");
  EXPECT_THAT(out("kleene words one.jff"), StartsWith(",\n"));
}

TEST_F(Formats, AJflapFileThatIsNoAutomatonSaysWhatItIs) {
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

TEST_F(Formats, FomaReadsOursAndWeReadFomas) {
  EXPECT_EQ(out(R"(kleene star '0b+\ é' -o ours.att 2>/dev/null
                   foma -e 'read att ours.att' -e 'define Ours;' -e 'regex [[%0 b | " " é]* - Ours] | [Ours - [%0 b | " " é]*];' \
                        -e 'print size' -s | tail -n 1 | grep -o '[0-9]* paths')"),
            "0 paths\n");
  expect_language(
      R"(foma -e 'regex [a | " "]* b ?;' -e 'write att theirs.att' -s >/dev/null; cat theirs.att)",
      "-E '[a ]*b.'");
}

TEST_F(Formats, OpenFstReadsOursAndWeReadOpenFsts) {
  out("kleene reverse 'a(a+b)*' -o ours.att && kleene show ours.att -o ours.syms && "
      "fstcompile --isymbols=ours.syms --osymbols=ours.syms ours.att | fstrmepsilon >ours.fst");
  expect_language("fstprint --isymbols=ours.syms --osymbols=ours.syms ours.fst", "ends-in-a.fa");
  expect_language("fstprint --acceptor --isymbols=ours.syms ours.fst", "ends-in-a.fa");
  expect_language("fstprint ours.fst", "--symbols ours.syms ends-in-a.fa");
}

TEST_F(Formats, AttWeightsAreIgnoredAndTransducersRefused) {
  const Outcome outcome =
      run("kleene words -", "3 1 a a 0.5\n1 2 <eps> <eps>\n2 1.5\n3 Infinity\n");
  EXPECT_EQ(outcome.out, "a\n(finite: 1 word)\n");
  EXPECT_THAT(outcome.err, HasSubstr("weights are ignored"));
  expect_errors("bad.att", {{"0\t1\ta\tb\n", ":1: it is a transducer"},
                            {"0 1 a\nq 2 a\n", ":2: a state is a number"}});
  EXPECT_THAT(out("kleene show ∅ -o none.att && kleene empty none.att"), StartsWith("yes"));
}

TEST_F(Formats, NamesAndLabelsStayTextInAPicture) {
  box.write("odd.json",
            R"json({"start": "\"]; x [label=\"<b>", "accept": ["&amp; \\N $(touch ran)"],
                            "transitions": [["\"]; x [label=\"<b>", "</text>\\", "&amp; \\N $(touch ran)"]]})json");
  const std::string svg = out("kleene show odd.json --to svg");
  EXPECT_THAT(svg, AllOf(HasSubstr(">&quot;]; x [label=&quot;&lt;b&gt;<"),
                         HasSubstr(">&amp;amp; \\N $(touch ran)<"), HasSubstr(">&lt;/text&gt;\\<"),
                         Not(HasSubstr("<b>"))));
  EXPECT_FALSE(std::filesystem::exists(box.folder() / "ran"));
  EXPECT_THAT(
      out("kleene show odd.json --to jff | kleene show - --to fa | kleene show - --to json"),
      HasSubstr(R"json(["\"]; x [label=\"<b>", "</text>\\", "&amp; \\N $(touch ran)"])json"));
}

TEST_F(Formats, APictureHasOneArrowForParallelMoves) {
  EXPECT_THAT(out("kleene minimize '(a+b)c' --to dot"),
              AllOf(HasSubstr("0 -> 1 [label=\"a, b\"]"), HasSubstr("doublecircle")));
  EXPECT_THAT(out("kleene show ends-in-a.fa -o picture.PNG && cat picture.PNG"),
              StartsWith("\x89PNG"));
}

TEST_F(Formats, AMissingOrFailingDotIsNamedAndSparesTheOldPicture) {
  box.write("old.svg", "old");
  EXPECT_THAT(error("PATH=/nowhere " KLEENE_WORKBENCH " show a -o old.svg"), HasSubstr("graphviz"));
  box.write("bin/dot", "#!/bin/sh\nexit 1\n");
  EXPECT_THAT(error("chmod +x bin/dot; PATH=bin:$PATH kleene show a -o old.svg"),
              HasSubstr("dot failed"));
  EXPECT_EQ(box.read("old.svg"), "old");
}

}  // namespace
}  // namespace kleene::test
