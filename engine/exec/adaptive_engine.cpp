#include "exec/adaptive_engine.hpp"

#include <algorithm>

namespace kleene::detail {
namespace {

// A larger complete DFA takes longer to build than it can save over a warm lazy one.
constexpr std::size_t small_dfa_bytes = std::size_t{128} << 10U;

// Filling the cache in vain then takes about a twentieth of the time.
constexpr std::size_t simulated_bytes_per_budget_byte = 1;

}  // namespace

void Runner::review() {
  const Settings& settings = program_->settings();
  if (settings.engine == Engine::nfa || bytes_to_simulate_ > 0) return;
  if (settings.engine == Engine::dfa) {
    walker_.emplace(program_->required_dfa(task_));
    return;
  }
  const bool automatic = settings.engine == Engine::automatic;
  if (!walker_) {
    walker_.emplace(std::make_unique<LazyDfa>(program_->nfa(task_.direction), task_,
                                              settings.format, settings.memory_budget),
                    automatic);
    next_review_ = automatic ? settings.tuning.bytes_before_minimizing : nowhere;
    return;
  }
  next_review_ = nowhere;
  const std::size_t budget = std::min(small_dfa_bytes, settings.memory_budget);
  if (walker_->lazy()->clears() > 0 || walker_->lazy()->bytes() > budget / 2) return;
  if (const DfaTable* minimal = program_->minimal_dfa(task_, budget)) walker_.emplace(*minimal);
}

Outcome Runner::confirm_rest(Subject& subject, Window window, DfaWalker::Cursor at,
                             std::size_t match) {
  const std::size_t stop = walker_->run_on<Direction::forward>(
      subject, window, at, [&](std::size_t position, Entry) { match = position; });
  return walker_->gave_up() ? simulate(subject, window, nullptr) : Outcome{match, stop};
}

Outcome Runner::simulate(Subject& subject, Window window, std::vector<bool>* accepted) {
  if (walker_) {  // it has just given up
    walker_.reset();
    bytes_to_simulate_ = program_->settings().memory_budget * simulated_bytes_per_budget_byte;
  }
  if (!simulation_) {
    simulation_ = std::make_unique<Simulation>(program_->nfa(task_.direction), task_);
  }
  const Outcome outcome = simulation_->run(subject, window, accepted);
  bytes_to_simulate_ -= std::min(bytes_to_simulate_, distance_between(window.from, outcome.stop));
  return outcome;
}

void Runner::mark_matches(Subject& subject, Window window, std::vector<bool>& accepted) {
  if (DfaWalker* walker = dfa()) {
    walk(*walker, subject, window, [&](std::size_t position, Entry) { accepted[position] = true; });
    if (!walker->gave_up()) return;
  }
  simulate(subject, window, &accepted);
}

Engine Runner::engine() const {
  if (walker_) return walker_->lazy() != nullptr ? Engine::lazy : Engine::dfa;
  return simulation_ ? Engine::nfa : Engine::automatic;
}

}  // namespace kleene::detail
