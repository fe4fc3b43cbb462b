// Blocks that are copied out of a mapped file, against those that stay in it.
#include "grep/input/access_choice.hpp"

#include "cli/grep/fixture.hpp"
#include "grep/input/reader.hpp"

namespace kleene::test {
namespace {

using grep::Access;

// Each letter stands for 2 MiB of a file: `s` is slow to map, and `.` is not. The answer has `c`
// for a trial that leads to copies, `-` for more copies, `m` for another trial, and `.` for none.
std::string choices_for(std::string_view stretches, Access access = Access::automatic) {
  constexpr std::size_t stretch = std::size_t{2} << 20U;
  const std::string file(stretches.size() * stretch, 'x');
  std::string answer(stretches.size(), '.');
  grep::AccessChoice choice(access, [&](const char* start) {
    const auto index = static_cast<std::size_t>(start - file.data()) / stretch;
    EXPECT_EQ(std::exchange(answer.at(index), 'm'), '.');
    return stretches[index] == 's';
  });
  for (std::size_t position = 0; position < file.size(); position += stretch / 3) {
    choice.advance(file, position);
    char& letter = answer[position / stretch];
    if (choice.copies() && letter == 'm') letter = 'c';
    if (choice.copies() && letter == '.') letter = '-';
  }
  return answer;
}

TEST(AccessChoice, BearsTwoSlowStretchesAndCopiesNoSmallFile) {
  EXPECT_EQ(choices_for(".s...s.."), "mmmmmmm.");
  EXPECT_EQ(choices_for("sss"), "mm.");
}

TEST(AccessChoice, TriesEverMoreRarelyWhileItCopiesAndReturnsToMapping) {
  EXPECT_EQ(choices_for("ssssssssssssss......s..."), "mmcc-c---c-------mmmcmm.");
}

TEST(AccessChoice, MakesNoTrialWhenItIsTold) {
  EXPECT_EQ(choices_for("sssss", Access::map), ".....");
  EXPECT_EQ(choices_for(".....", Access::copy), "-----");
}

class CopiedBlocks : public Kgrep {
 protected:
  // Lines and records of every size up to several blocks, after a byte-order mark.
  CopiedBlocks() {
    Rng rng(1);
    std::string text = "\uFEFF";
    while (text.size() < 700'000) {
      text += random_lines(rng, rng.below(300));
      text += "b" + std::string(rng.below(rng.one_in(4) ? 20'000 : 200), 'a') + "b ab\n";
    }
    write("log", text + "no ending");
  }

  struct Blocks {
    Words texts;
    std::size_t copies = 0;
  };

  [[nodiscard]] Blocks read_blocks(const grep::ReadPolicy& policy,
                                   const grep::RecordSplitter& splitter) const {
    grep::File file((folder() / "log").c_str());
    grep::Reader reader(file, policy, splitter, [] {});
    Blocks blocks;
    for (grep::Block block; reader.next(block);) {
      const char* mapped = block.text.data();
      reader.prepare(block);
      if (block.text.data() != mapped) ++blocks.copies;
      blocks.texts.emplace_back(block.text);
    }
    return blocks;
  }
};

TEST_F(CopiedBlocks, EndWhereMappedOnesDo) {
  // The rest of a long line would pass this test too.
  const auto starts_record = [](std::string_view line) { return line.starts_with('a'); };
  for (const grep::RecordSplitter& splitter :
       {grep::RecordSplitter(), grep::RecordSplitter(LineEnding::lf, starts_record)}) {
    for (const std::size_t size : {100U, 4096U, 9000U}) {
      const Blocks mapped = read_blocks({.access = Access::map, .block_size = size}, splitter);
      const Blocks copied = read_blocks({.access = Access::copy, .block_size = size}, splitter);
      EXPECT_TRUE(copied.texts == mapped.texts) << size;
      EXPECT_EQ(mapped.copies, 0U);
      const auto fits = [&](const std::string& text) { return text.size() <= size; };
      EXPECT_EQ(copied.copies, std::ranges::count_if(copied.texts, fits)) << size;
    }
  }
}

TEST_F(CopiedBlocks, AreRightForStandardInputThatHasBeenPartlyRead) {
  const auto rest_with = [&](const std::string& access) {
    return shell("{ read -r; kgrep --buffer-size=5K -nbm2000 ab --access=" + access +
                 "; head -1; } < log");
  };
  const Outcome mapped = rest_with("map");
  EXPECT_EQ(std::ranges::count(mapped.out, '\n'), 2001);
  EXPECT_TRUE(rest_with("copy") == mapped);
}

}  // namespace
}  // namespace kleene::test
