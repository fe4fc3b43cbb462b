#include <atomic>
#include <numeric>
#include <stdexcept>

#include "cli/grep/fixture.hpp"
#include "grep/schedule/pipeline.hpp"

namespace kleene::test {
namespace {

using grep::Pipeline;

// Numbers items, lets `middle` work on them in any order, and lists them as they leave.
struct Counting {
  static constexpr std::size_t window = 5;

  Counting(int count, const std::function<void(Pipeline&, Pipeline::Slot, int)>& middle)
      : pipeline(4, window,
                 [this, count](Pipeline::Slot slot) {
                   pipeline.start_workers();
                   return (numbers.at(slot) = produced++) < count;
                 },
                 {{Pipeline::Order::any,
                   [this, middle](Pipeline::Slot slot) { middle(pipeline, slot, numbers[slot]); }},
                  {Pipeline::Order::kept,
                   [this](Pipeline::Slot slot) { left.push_back(numbers[slot]); }}}) {}

  std::array<int, window> numbers{};
  int produced = 0;
  std::vector<int> left;
  Pipeline pipeline;
};

TEST(Pipeline, ItemsLeaveInOrderThoughTheyOvertakeEachOther) {
  std::atomic<int> latest = -1;
  Counting counting(1000, [&](Pipeline&, Pipeline::Slot, int number) {
    if (number % 2 == 1 && number > latest) latest = number;
    while (number == 0 && latest < 0) std::this_thread::yield();
  });
  counting.pipeline.run();
  std::vector<int> expected(1000);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(counting.left, expected);
}

TEST(Pipeline, AnItemThatHasAwaitedItsTurnIsAlone) {
  std::vector<int> seen;
  Counting counting(500, [&](Pipeline& pipeline, Pipeline::Slot slot, int number) {
    pipeline.wait_until_first(slot);
    seen.push_back(number);
  });
  counting.pipeline.run();
  EXPECT_EQ(seen, counting.left);
}

TEST(Pipeline, AnExceptionStopsAllThreadsAndReachesTheCaller) {
  Counting counting(1000, [](Pipeline& pipeline, Pipeline::Slot slot, int number) {
    pipeline.wait_until_first(slot);
    if (number == 100) throw std::domain_error("no");
  });
  EXPECT_THROW(counting.pipeline.run(), std::domain_error);
  EXPECT_EQ(counting.left.size(), 100);
  EXPECT_LE(counting.produced, 100 + Counting::window);
}

class Threads : public Kgrep {
 protected:
  void expect_same_as_one(const Words& search, std::string_view input = {}) const {
    const Outcome expected = kgrep(Words{"-j1"} + search, input);
    EXPECT_NE(expected.status, 1);
    EXPECT_TRUE(kgrep(Words{"-j4", "--buffer-size=64"} + search, input) == expected)
        << ::testing::PrintToString(search);
  }
};

std::vector<Words> searches() {
  return {{"-nb", "ab"},
          {"-c", "-i", "é"},
          {"-v", "-n", "b"},
          {"-nC3", "--color=always", "rare.*x1"},
          {"-m", "400", "-A2", "-n", "cab"},
          {"-Eobn", "[0-9]+"},
          {"-l", "rare rare"},
          {"-q", "rare rare"},
          {"ab", "--and", "42", "--not", "x1", "-nB1"},
          {"--record-start=^ab", "-nC1", "rare"},
          {"-Eo", "--tally", "[a-z]+"}};
}

TEST_F(Threads, AFileAPipeAndAnArchiveGiveTheOutputOfOne) {
  const std::string text = random_lines(Rng(1), 3000) + "caf\xE9 ab\n" + random_lines(Rng(2), 500);
  write("log", text);
  ASSERT_EQ(shell("gzip -k log").status, 0);
  for (const Words& search : searches())
    expect_same_as_one(search + Words{"log", "-", "log.gz"}, text);
}

TEST_F(Threads, AMappedFileGivesTheOutputOfOneThoughItsBlocksGrowOrAreCopied) {
  std::string quiet;
  for (int line = 0; line < 600; ++line) quiet += std::string(500, '.') + "\n";
  write("log", quiet + random_lines(Rng(1), 3000) + quiet + random_lines(Rng(2), 30));
  for (const Words& search : searches()) {
    const Words all = search + Words{"log"};
    const Outcome expected = kgrep(Words{"-j1"} + all);
    for (const std::string access : {"--access=map", "--access=copy"}) {
      EXPECT_TRUE(kgrep(Words{"-j4", "--buffer-size=1K", access} + all) == expected)
          << access << ::testing::PrintToString(search);
    }
  }
}

TEST_F(Threads, ManyFilesGiveTheOutputOfOne) {
  Rng rng(1);
  for (int number = 0; number < 120; ++number) {
    write("tree/" + std::to_string(number % 7) + "/" + std::to_string(number),
          random_lines(rng, rng.one_in(10) ? 400 : 10));
  }
  write("tree/3/binary", std::string("ab\0", 3));
  for (const Words& search : searches()) {
    const Words all = search + Words{"-r", "tree", "missing", "tree/0"};
    expect_same_as_one(all);
    // Files then go in batches of a few, which a large one breaks up.
    const Outcome batched = kgrep(Words{"-j4", "--buffer-size=500"} + all);
    EXPECT_TRUE(batched == kgrep(Words{"-j1", "--buffer-size=1"} + all)) << search.back();
  }
}

TEST_F(Threads, OutputLargerThanTheBuffersStaysInOrder) {
  std::string text;
  for (int line = 0; line < 6000; ++line)
    text += std::to_string(line) + std::string(100, '.') + "\n";
  write("log", text);
  const Words search = Words{"-o", "--replace=$0" + std::string(400, '-'), "[0-9]"} +
                       Words(20, "/dev/null") + Words(3, "log");
  EXPECT_TRUE(kgrep(Words{"-j4", "--buffer-size=90K"} + search) == kgrep(Words{"-j1"} + search));
}

}  // namespace
}  // namespace kleene::test
