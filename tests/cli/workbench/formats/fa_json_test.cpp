// The workbench's own formats, `.fa` and JSON, and the round trip through each format.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using OwnFormats = Workbench;

// A change to this test is a break with the files that people have stored.
TEST_F(OwnFormats, StoredFilesKeepTheirMeaning) {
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

TEST_F(OwnFormats, JsonHasFiveKeys) {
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

TEST_F(OwnFormats, WhatIsWrittenIsReadBackFromAFileOrAPipe) {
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

TEST_F(OwnFormats, HowAFileWasSavedMakesNoDifference) {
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

TEST_F(OwnFormats, SetsMayBeWrittenAsInATextbook) {
  box.write("sets.fa", "alphabet: {a, b, #}\nstart: {p, q}\naccept: {r}\np a r\nq b r\nr # r\n");
  expect_language("cat sets.fa", "'(a+b)#*'");
  EXPECT_THAT(out("kleene empty -", 0, "start: p\naccept: ∅\np a p\n"), StartsWith("yes"));
}

TEST_F(OwnFormats, ALikelySlipInFaGetsAWarning) {
  EXPECT_THAT(warning("kleene show -", "start: q0\naccept: Q1\nq0 a q1\n"),
              HasSubstr(":2: the state 'Q1' is in no move"));
  EXPECT_THAT(warning("kleene show -", "start: p\naccept: q\np eps q\n"),
              HasSubstr(":3: 'eps' is read as a word"));
  EXPECT_THAT(warning("kleene show -", "start: p\np a q\n"),
              HasSubstr("no line starts with 'accept:'"));
}

TEST_F(OwnFormats, AMistakeInFaHasItsFileLineAndCause) {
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

TEST_F(OwnFormats, AMistakeInJsonHasItsFileLineAndCause) {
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

}  // namespace
}  // namespace kleene::test
