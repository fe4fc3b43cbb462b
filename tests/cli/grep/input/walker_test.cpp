// Walking wide and deep trees with few descriptors.
#include "grep/input/walker.hpp"

#include "cli/grep/fixture.hpp"

namespace kleene::test {
namespace {

using Trees = Kgrep;

TEST_F(Trees, ASlowReaderDoesNotUseUpTheDescriptors) {
  // Each large file has more output than may be held back, so that its thread waits with it open.
  std::string large;
  for (int line = 0; line < 300; ++line) large += "hit" + std::string(1000, '.') + "\n";
  for (int number = 100; number < 400; ++number)
    write("t/" + std::to_string(number) + "/f", number >= 140 && number < 180 ? large : "hit\n");
  for (const std::string threads : {"-j16", "-j100"}) {
    EXPECT_EQ(shell("ulimit -n 32; kgrep -r " + threads + " hit t | { sleep 0.2; wc -l; }"),
              printed("12260\n"));
  }
  EXPECT_EQ(shell("for i in {10..27}; do eval \"exec $i< /dev/null\"; done; ulimit -n 32;"
                  "kgrep -j40 hit t/*/f | { sleep 0.2; wc -l; }"),
            printed("12260\n"));
}

TEST_F(Trees, MayBeDeeperThanThereAreDescriptorsAndThanAPathMayBeLong) {
  // Each level has a file that comes before its directory, and one that comes after.
  const Outcome outcome = shell(R"(
      name=$(printf 'd%.0s' {1..100})
      (for i in {1..90}; do mkdir $name; cd $name; echo $i > a; echo $((181 - i)) > z; done)
      (ulimit -n 16; kgrep -j1 -rh . && kgrep -j16 -rh .); rm -r $name)");
  EXPECT_EQ(outcome, shell("seq 180; seq 180"));
}

TEST_F(Trees, MayLeadThroughMoreLinksThanOnePathMay) {
  for (int level = 1; level <= 60; ++level) {
    write(std::to_string(level) + "/z", std::to_string(61 - level) + "\n");
    if (level == 60) break;
    std::filesystem::create_symlink("../" + std::to_string(level + 1),
                                    folder() / std::to_string(level) / "link");
  }
  EXPECT_EQ(shell("ulimit -n 16; kgrep -Rh . 1"), shell("seq 60"));
}

TEST_F(Trees, ADirectoryThatHasBeenReplacedIsNotTakenForTheOldOne) {
  for (const char* name : {"t/a/f", "t/b/f", "other/f"}) write(name, "");
  const grep::WalkPolicy policy{.operands = {folder() / "t"},
                                .directories = grep::WalkPolicy::Directories::recurse};
  grep::Walker walker(policy, 1);
  const grep::Target first = *walker.next();
  const grep::Target second = *walker.next();
  EXPECT_TRUE(first.open()->is_regular());
  ASSERT_EQ(shell("mv t/b old; mv other t/b"), printed(""));
  EXPECT_THROW((void)second.open(), grep::InputError);
}

TEST_F(Trees, ATargetMayOutliveItsWalker) {
  write("t/a/f", "");
  const grep::WalkPolicy policy{.operands = {folder() / "t"},
                                .directories = grep::WalkPolicy::Directories::recurse};
  const grep::Target target = *grep::Walker(policy).next();
  EXPECT_TRUE(target.open()->is_regular());
}

}  // namespace
}  // namespace kleene::test
