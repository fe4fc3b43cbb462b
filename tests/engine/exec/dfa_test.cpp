// The lazy, the complete and the shuffle DFA, and the loop that runs them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/exec/helpers.hpp"
#include "exec/dfa_runner.hpp"
#include "exec/lazy_dfa.hpp"
#include "exec/shuffle_dfa.hpp"
#include "kleene/error.hpp"

namespace kleene::detail::unit_test {
namespace {

using ::testing::ElementsAre;

constexpr SearchConfig every_end{MatchKind::all};
constexpr std::size_t ample_cache = std::size_t{1} << 20U;

DfaRunner lazy_runner(const Example& example, SearchConfig config, std::size_t budget,
                      bool may_give_up = false) {
  static constexpr EngineThresholds thresholds{.min_bytes_per_dfa_state = 5};
  return DfaRunner(std::make_unique<LazyDfa>(example.program.nfa(config.direction), config,
                                             TextFormat(), budget),
                   may_give_up ? &thresholds : nullptr);
}

template <Direction direction = Direction::forward>
std::vector<std::size_t> accepted_by(DfaRunner& runner, Input& input, SearchWindow window) {
  std::vector<std::size_t> positions;
  runner.run<direction>(input, window,
                        [&](std::size_t position, TaggedState) { positions.push_back(position); });
  return positions;
}

// The ends of the matches of `a.{distance - 1}`.
std::vector<std::size_t> positions_after_a(std::string_view text, std::size_t distance) {
  std::vector<std::size_t> positions;
  for (std::size_t end = distance; end <= text.size(); ++end) {
    if (text[end - distance] == 'a') positions.push_back(end);
  }
  return positions;
}

TEST(LazyDfa, BuildsATransitionOnceAndOnlyOnDemand) {
  const Program program = program_of("ab");
  LazyDfa dfa(program.nfa(), every_end, {}, ample_cache);
  EXPECT_EQ(dfa.size(), 1);
  const DfaTable& table = dfa.table();
  const TaggedState start = table.start_after(end_of_text);
  const TaggedState unknown = table.next(start, table.letter_of('a'));
  ASSERT_NE(unknown & unknown_tag, 0);

  const TaggedState target = dfa.build(unknown);
  EXPECT_LT(target, match_tag);
  EXPECT_EQ(dfa.size(), 2);
  EXPECT_EQ(table.next(start, table.letter_of('a')), target);
  EXPECT_NE(table.next(start, table.letter_of('b')) & unknown_tag, 0);
}

TEST(LazyDfa, FindsEveryMatchWhileItsCacheIsCleared) {
  constexpr std::size_t budget = 2000;
  const std::string text = random_string("ab", 2000);
  Example example("a[ab]{9}", text);
  DfaRunner runner = lazy_runner(example, every_end, budget);
  EXPECT_EQ(accepted_by(runner, example.input, example.whole_text()), positions_after_a(text, 10));
  EXPECT_GT(runner.lazy()->clears(), 10);
  EXPECT_LT(runner.lazy()->bytes(), 2 * budget);
  EXPECT_FALSE(runner.gave_up());
}

TEST(DfaRunner, GivesUpOnlyIfTheCacheThrashes) {
  const std::string text = random_string("ab", 2000);
  Example example("a[ab]{9}", text);
  for (const std::size_t budget : {std::size_t{2000}, ample_cache}) {
    DfaRunner runner = lazy_runner(example, every_end, budget, true);
    accepted_by(runner, example.input, example.whole_text());
    EXPECT_EQ(runner.gave_up(), budget != ample_cache);
  }
}

TEST(DfaRunner, ChecksDeferredAssertionsAgainstTheText) {
  Example example("a(?=bc)", "abc abd abc");
  DfaRunner lazy = lazy_runner(example, every_end, ample_cache);
  DfaRunner complete(example.program.required_dfa(every_end));
  EXPECT_THAT(accepted_by(lazy, example.input, example.whole_text()), ElementsAre(1, 9));
  EXPECT_THAT(accepted_by(complete, example.input, example.whole_text()), ElementsAre(1, 9));
}

TEST(DfaRunner, ReadsBackwardToFindStarts) {
  Example example("a+b", "axaab");
  DfaRunner runner = lazy_runner(example, {MatchKind::all, true, Direction::backward}, ample_cache);
  EXPECT_THAT(accepted_by<Direction::backward>(runner, example.input, {5, 0}), ElementsAre(3, 2));
}

TEST(DfaRunner, StopsEarlyOnlyWhereNoMatchIsInProgress) {
  Example example("ab+c", "-abbbc--------abc");
  DfaRunner runner = lazy_runner(example, every_end, ample_cache);
  EXPECT_THAT(accepted_by(runner, example.input, {0, 17, 2}), ElementsAre(6));
  EXPECT_THAT(accepted_by(runner, example.input, {0, 17}), ElementsAre(6, 17));
}

TEST(Program, HasACompleteDfaOnlyWithinItsBudget) {
  const Program program = program_of("a[ab]{9}", {.memory_budget = 1000});
  EXPECT_THROW(static_cast<void>(program.required_dfa(every_end)), Error);
  EXPECT_NE(program.minimal_dfa({MatchKind::all, true}, ample_cache), nullptr);
}

TEST(ShuffleDfa, ReachesTheSameStateAsTheTable) {
  const Program program = program_of("a[ab]c");
  const DfaTable& table = program.required_dfa({});
  const std::unique_ptr<const ShuffleDfa> shuffle = ShuffleDfa::of(table);
  ASSERT_EQ(shuffle == nullptr, &best_kernels() == &portable_kernels());
  if (shuffle == nullptr) GTEST_SKIP() << "this processor cannot shuffle";

  for (std::size_t size = 0; size < 100; ++size) {
    const std::string text = random_string("ab-", size) + "abc" + std::string(20, '-');
    TaggedState expected = table.start_after(end_of_text);
    TaggedState state = expected;
    const std::size_t skipped = shuffle->skip(state, text);
    ASSERT_LE(skipped, size + 3);  // the next byte shows the match
    ASSERT_GT(skipped + ShuffleMoves::stride, size + 3);
    for (std::size_t at = 0; at < skipped; ++at)
      expected = table.next(expected, table.letter_of(byte_at(text, at)));
    ASSERT_EQ(state, expected);
  }
}

TEST(ShuffleDfa, LetsTheRunnerMissNoMatch) {
  const std::string text = random_string("abbbbbbbbbbbbbbbbbbbbbbbbbbbbb", 3000);
  Example example("a[ab]{2}", text);
  DfaRunner runner(example.program.required_dfa(every_end));
  EXPECT_EQ(runner.shuffles(), &best_kernels() != &portable_kernels());
  EXPECT_EQ(accepted_by(runner, example.input, example.whole_text()), positions_after_a(text, 3));
}

TEST(ShuffleDfa, DoesNotExistForManyStates) {
  const Program program = program_of("a{20}");
  EXPECT_EQ(ShuffleDfa::of(program.required_dfa({})), nullptr);
}

}  // namespace
}  // namespace kleene::detail::unit_test
