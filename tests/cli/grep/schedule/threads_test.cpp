// The pipeline, and searches on several threads against the same on one.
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
      : pipeline({.most = 4}, window,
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
  EXPECT_EQ(seen.size(), 500);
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
  // Runs the search with each set of options, and compares it with a run on one thread. That run
  // must have this status and find something, or both could fail alike.
  void expect_same_as_one(const Words& search, const std::vector<Words>& variants, int status = 0,
                          std::string_view input = {}) const {
    SCOPED_TRACE(::testing::PrintToString(search));
    const Outcome expected = kgrep(Words{"-j1"} + search, input);
    ASSERT_EQ(expected.status, status) << expected.err;
    ASSERT_EQ(expected.out.empty(), search.front() == "-q");
    for (const Words& options : variants) {
      EXPECT_TRUE(kgrep(options + search, input) == expected) << ::testing::PrintToString(options);
    }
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
    expect_same_as_one(search + Words{"log", "-", "log.gz"}, {{"-j4", "--buffer-size=64"}}, 0,
                       text);
}

TEST_F(Threads, AMappedFileGivesTheOutputOfOneThoughItsBlocksGrowOrAreCopied) {
  std::string quiet;
  for (int line = 0; line < 600; ++line) quiet += std::string(500, '.') + "\n";
  write("log", quiet + random_lines(Rng(1), 3000) + quiet + random_lines(Rng(2), 30));
  for (const Words& search : searches()) {
    expect_same_as_one(search + Words{"log"}, {{"-j4", "--buffer-size=1K", "--access=map"},
                                               {"-j4", "--buffer-size=1K", "--access=copy"}});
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
    // With blocks of 500 bytes, files go in batches of a few, which a large one breaks up. The
    // missing file gives status 2, unless -q has ended the search before it.
    expect_same_as_one(
        search + Words{"-r", "tree", "missing", "tree/0"},
        {{"-j4", "--buffer-size=64"}, {"-j4", "--buffer-size=500"}, {"-j1", "--buffer-size=1"}},
        search.front() == "-q" ? 0 : 2);
  }
}

TEST_F(Threads, OutputLargerThanTheBuffersStaysInOrder) {
  std::string text;
  std::string expected;
  const std::string padding(400, '-');
  for (int line = 0; line < 6000; ++line) {
    text += std::to_string(line) + std::string(100, '.') + "\n";
    for (const char digit : std::to_string(line))
      expected.append("log:").append(1, digit).append(padding).append("\n");
  }
  write("log", text);
  const Words search =
      Words{"-o", "--replace=$0" + padding, "[0-9]"} + Words(20, "/dev/null") + Words(3, "log");
  EXPECT_TRUE(kgrep(Words{"-j4", "--buffer-size=90K"} + search) ==
              printed(expected + expected + expected));
}

}  // namespace
}  // namespace kleene::test
