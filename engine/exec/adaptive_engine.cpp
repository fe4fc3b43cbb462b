#include "exec/adaptive_engine.hpp"

#include <algorithm>

namespace kleene::detail {
namespace {

// A larger complete DFA takes longer to build than it can save over a warm lazy one.
constexpr std::size_t small_dfa_bytes = std::size_t{128} << 10U;

// Filling the cache in vain then takes about a twentieth of the time.
constexpr std::size_t simulated_bytes_per_budget_byte = 1;

}  // namespace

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
                    automatic);
    next_choice_at_ = automatic ? settings.tuning.bytes_before_minimizing : nowhere;
    return;
  }
  next_choice_at_ = nowhere;
  const std::size_t budget = std::min(small_dfa_bytes, settings.memory_budget);
  if (runner_->lazy()->clears() > 0 || runner_->lazy()->bytes() > budget / 2) return;
  if (const DfaTable* minimal = program_->minimal_dfa(config_, budget)) runner_.emplace(*minimal);
}

SearchResult AdaptiveEngine::confirm_rest(Input& input, SearchWindow window, DfaRunner::Cursor at,
                                          std::size_t match) {
  const std::size_t stop = runner_->run_on<Direction::forward>(
      input, window, at, [&](std::size_t position, TaggedState) { match = position; });
  return runner_->gave_up() ? simulate(input, window, nullptr) : SearchResult{match, stop};
}

SearchResult AdaptiveEngine::simulate(Input& input, SearchWindow window,
                                      std::vector<bool>* accepted) {
  if (runner_) {  // it has just given up
    runner_.reset();
    bytes_to_simulate_ = program_->settings().memory_budget * simulated_bytes_per_budget_byte;
  }
  if (!pike_vm_) {
    pike_vm_ = std::make_unique<PikeVm>(program_->nfa(config_.direction), config_);
  }
  const SearchResult result = pike_vm_->run(input, window, accepted);
  bytes_to_simulate_ -= std::min(bytes_to_simulate_, distance_between(window.from, result.stop));
  return result;
}

void AdaptiveEngine::mark_matches(Input& input, SearchWindow window, std::vector<bool>& accepted) {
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
