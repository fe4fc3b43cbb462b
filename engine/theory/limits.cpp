// Derives the limits of limits.hpp from `Work::max_states`.
#include "theory/limits.hpp"

#include <algorithm>
#include <limits>
#include <string>

namespace kleene::detail {
namespace {

// This gives 640 MB by default: enough for 2^22 subsets of a Thompson NFA, and well below 1 GiB.
constexpr std::size_t bytes_per_move = 32;

// The steps allowed for each state of the budget. By default, the first is enough for 2^22 subsets
// of a Thompson NFA, and the second for the complement of a DFA of 2^20 states.
constexpr std::size_t dfa_steps_per_state = 800;
constexpr std::size_t expression_steps_per_state = 200;

// Even a small budget of states gets this many steps, which take about a second.
constexpr std::size_t min_steps = 200'000'000;

std::size_t steps_for(const Work& work, std::size_t per_state) {
  const std::size_t overflow_bound = std::numeric_limits<std::size_t>::max() / per_state;
  return std::max(min_steps, std::min(work.max_states, overflow_bound) * per_state);
}

}  // namespace

Budget dfa_budget(const Work& work, Letter columns) {
  return {.states = std::min(work.max_states, work.max_moves() / std::max<Letter>(columns, 1)),
          .bytes = work.max_moves() * bytes_per_move,
          .watcher = work.on_progress ? &work.on_progress : nullptr};
}

void throw_dfa_too_large(const Work& work) {
  throw Error(ErrorKind::budget, "the DFA outgrows the budget of " +
                                     std::to_string(work.max_states) +
                                     " states, or the moves and memory that go with it");
}

StepBudget step_budget_for_dfa(const Work& work) {
  return {steps_for(work, dfa_steps_per_state), "the DFA takes more work than the budget allows"};
}

StepBudget step_budget_for_expression(const Work& work) {
  return {steps_for(work, expression_steps_per_state),
          "the expression's automata take more work than the budget allows"};
}

void check_states(std::size_t count, const Work& work) {
  if (count <= std::min(work.max_states, work.max_moves())) return;
  throw Error(ErrorKind::budget, "the automaton outgrows the budget of " +
                                     std::to_string(work.max_states) + " states");
}

void check_moves(std::size_t count, const Work& work) {
  if (count <= work.max_moves()) return;
  throw Error(ErrorKind::budget, "the automaton outgrows the budget of " +
                                     std::to_string(work.max_moves()) + " moves");
}

}  // namespace kleene::detail
