// See adaptive_engine.hpp.
#include "exec/adaptive_engine.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::detail {

// Called when there is no DFA, and once when the lazy DFA has read enough to try the minimal one.
void AdaptiveEngine::choose_engine() {
  const Settings& settings = program_->settings();
  if (settings.engine == Engine::nfa || bytes_to_simulate_ > 0) return;
  if (settings.engine == Engine::dfa) {
    runner_.emplace(program_->required_dfa(config_));
    return;
  }
  const bool automatic = settings.engine == Engine::automatic;
  if (!runner_) {
    runner_.emplace(std::make_unique<LazyDfa>(program_->nfa(config_.direction), config_,
                                              settings.format, settings.memory_budget),
                    automatic ? &settings.thresholds : nullptr);
    next_choice_at_ = automatic ? settings.thresholds.bytes_before_minimizing : nowhere;
    return;
  }
  assert(automatic && runner_->lazy() != nullptr);
  next_choice_at_ = nowhere;
  const LazyDfa& lazy = *runner_->lazy();
  if (lazy.clears() > 0 || lazy.bytes() > settings.thresholds.max_cache_bytes_to_minimize) return;
  const DfaTable* minimal =
      program_->minimal_dfa(config_, settings.thresholds.max_complete_dfa_bytes);
  if (minimal != nullptr) runner_.emplace(*minimal);
}

// Goes on from `at`, where the short run of `confirm` has stopped. `match` is its last match.
SearchResult AdaptiveEngine::confirm_rest(Input& input, SearchWindow window, DfaRunner::Progress at,
                                          std::size_t match) {
  const std::size_t stop = runner_->resume<Direction::forward>(
      input, window, at, [&](std::size_t position, TaggedState) { match = position; });
  return runner_->gave_up() ? simulate(input, window, nullptr) : SearchResult{match, stop};
}

SearchResult AdaptiveEngine::simulate(Input& input, SearchWindow window,
                                      std::vector<bool>* accepted) {
  if (runner_) {
    assert(runner_->gave_up());
    runner_.reset();
    bytes_to_simulate_ = program_->settings().thresholds.pike_vm_bytes;
  }
  if (!pike_vm_) {
    pike_vm_ = std::make_unique<PikeVm>(program_->nfa(config_.direction), config_);
  }
  const SearchResult result = pike_vm_->run(input, window, accepted);
  bytes_to_simulate_ -= std::min(bytes_to_simulate_, distance_between(window.from, result.stop));
  return result;
}

void AdaptiveEngine::mark_matches(Input& input, SearchWindow window, std::vector<bool>& accepted) {
  assert(std::max(window.from, window.to) < accepted.size());
  if (DfaRunner* runner = dfa()) {
    walk(*runner, input, window,
         [&](std::size_t position, TaggedState) { accepted[position] = true; });
    if (!runner->gave_up()) return;
  }
  simulate(input, window, &accepted);
}

Engine AdaptiveEngine::engine() const {
  if (runner_) return runner_->lazy() != nullptr ? Engine::lazy : Engine::dfa;
  return pike_vm_ ? Engine::nfa : Engine::automatic;
}

}  // namespace kleene::detail
