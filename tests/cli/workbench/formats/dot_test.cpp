// Pictures, drawn by Graphviz.
#include "cli/workbench/fixture.hpp"

namespace kleene::test {
namespace {

using DotFormat = Workbench;

TEST_F(DotFormat, NamesAndLabelsStayTextInAPicture) {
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

TEST_F(DotFormat, APictureHasOneArrowForParallelMoves) {
  EXPECT_THAT(out("kleene minimize '(a+b)c' --to dot"),
              AllOf(HasSubstr("0 -> 1 [label=\"a, b\"]"), HasSubstr("doublecircle")));
  EXPECT_THAT(out("kleene show ends-in-a.fa -o picture.PNG && cat picture.PNG"),
              StartsWith("\x89PNG"));
}

TEST_F(DotFormat, AMissingOrFailingDotIsNamedAndSparesTheOldPicture) {
  box.write("old.svg", "old");
  EXPECT_THAT(error("PATH=/nowhere " KLEENE_WORKBENCH " show a -o old.svg"), HasSubstr("graphviz"));
  box.write("bin/dot", "#!/bin/sh\nexit 1\n");
  EXPECT_THAT(error("chmod +x bin/dot; PATH=bin:$PATH kleene show a -o old.svg"),
              HasSubstr("dot failed"));
  EXPECT_EQ(box.read("old.svg"), "old");
}

}  // namespace
}  // namespace kleene::test
