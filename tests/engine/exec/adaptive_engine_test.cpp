// How AdaptiveEngine follows its thresholds. meta/cost_model_test.cpp tests the values in use.
#include "exec/adaptive_engine.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "support/rng.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

struct AdaptiveEngineRig {
  AdaptiveEngineRig(std::string_view pattern, const Settings& settings, SearchConfig config = {})
      : ast(parse({&pattern, 1}, {}).ast),
        program({&ast, 1}, settings),
        input(program),
        engine(program, config) {}

  std::size_t match_end_in(std::string_view text) {
    input.reset(text);
    return engine.run(input, {0, text.size()}).match;
  }

  Ast ast;
  Program program;
  Input input;
  AdaptiveEngine engine;
};

constexpr EngineThresholds minimizing_early{.bytes_before_minimizing = 10,
                                            .max_complete_dfa_bytes = 100'000,
                                            .max_cache_bytes_to_minimize = 100'000};

// Nearly every byte takes the DFA of `a[ab]{20}c` to a new state. The only match is at the end.
std::string text_that_thrashes() {
  test::Rng rng(1);
  std::string text;
  while (text.size() < 2000) text += rng.one_in(2) ? 'a' : 'b';
  return text + std::string(21, 'a') + "c";
}

TEST(AdaptiveEngine, KeepsTheEngineThatTheSettingsName) {
  const std::string text = std::string(20, '.') + "abbc";
  for (const Engine named : {Engine::nfa, Engine::lazy, Engine::dfa}) {
    AdaptiveEngineRig rig("ab+c", {.engine = named, .thresholds = minimizing_early});
    for (int i = 0; i < 2; ++i) {
      EXPECT_EQ(rig.match_end_in(text), 24);
      EXPECT_EQ(rig.engine.engine(), named);
    }
  }
}

TEST(AdaptiveEngine, TakesTheMinimalDfaAfterEnoughText) {
  AdaptiveEngineRig rig("ab+c", {.thresholds = minimizing_early});
  EXPECT_EQ(rig.engine.engine(), Engine::automatic);
  for (const Engine expected : {Engine::lazy, Engine::lazy, Engine::dfa}) {
    EXPECT_EQ(rig.match_end_in("..abbc"), 6);
    EXPECT_EQ(rig.engine.engine(), expected);
  }
}

TEST(AdaptiveEngine, StaysLazyIfTheCompleteDfaOrTheCacheIsTooLarge) {
  for (const auto limit : {&EngineThresholds::max_complete_dfa_bytes,
                           &EngineThresholds::max_cache_bytes_to_minimize}) {
    Settings settings{.thresholds = minimizing_early};
    settings.thresholds.*limit = 1;
    AdaptiveEngineRig rig("ab+c", settings);
    for (int i = 0; i < 3; ++i) EXPECT_EQ(rig.match_end_in("..abbc"), 6);
    EXPECT_EQ(rig.engine.engine(), Engine::lazy);
  }
}

TEST(AdaptiveEngine, RepeatsAThrashingSearchOnThePikeVmAndLaterReturns) {
  const std::string text = text_that_thrashes();
  AdaptiveEngineRig rig(
      "a[ab]{20}c",
      {.memory_budget = 5000, .thresholds = {.min_bytes_per_dfa_state = 5, .pike_vm_bytes = 2500}});
  EXPECT_EQ(rig.match_end_in(text), text.size());
  EXPECT_EQ(rig.engine.engine(), Engine::nfa);
  for (const Engine expected : {Engine::nfa, Engine::lazy}) {
    EXPECT_EQ(rig.match_end_in(std::string(1000, '.')), nowhere);
    EXPECT_EQ(rig.engine.engine(), expected);
  }
}

TEST(AdaptiveEngine, ConfirmsShortAndLongMatches) {
  AdaptiveEngineRig rig("ab+", {}, {MatchKind::leftmost_first, true});
  const std::string text = "ab a" + std::string(500, 'b') + ".";
  rig.input.reset(text);
  for (int i = 0; i < 2; ++i) {  // the second time, the DFA's states are cached
    EXPECT_EQ(rig.engine.confirm(rig.input, {0, text.size()}).match, 2);
    EXPECT_EQ(rig.engine.confirm(rig.input, {1, text.size()}).match, nowhere);
    EXPECT_EQ(rig.engine.confirm(rig.input, {3, text.size()}).match, 504);
  }
}

TEST(AdaptiveEngine, MarksTheEndOfEveryMatch) {
  for (const Engine named : {Engine::nfa, Engine::automatic}) {
    AdaptiveEngineRig rig("ab+", {.engine = named}, {MatchKind::all});
    rig.input.reset("abb.ab");
    std::vector<bool> accepted(7);
    rig.engine.mark_matches(rig.input, {0, 6}, accepted);
    EXPECT_EQ(accepted, (std::vector<bool>{false, false, true, true, false, false, true}));
  }
}

}  // namespace
}  // namespace kleene::detail
