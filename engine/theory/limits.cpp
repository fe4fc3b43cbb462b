#include "theory/limits.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace kleene::detail {
namespace {

// 640 MB by default: enough for 2^22 subsets of a Thompson NFA, and clear of 1 GiB.
constexpr std::size_t bytes_per_move = 32;

// Steps for each state of the budget. 2^22 subsets of a Thompson NFA fit the first, and the
// complement of a DFA of 2^20 states the second.
constexpr std::size_t dfa_steps_per_state = 800;
constexpr std::size_t expression_steps_per_state = 200;

// About a second, which even a small budget of states gets.
constexpr std::size_t fewest_steps = 200'000'000;

std::size_t steps_for(const Work& work, std::size_t per_state) {
  const std::size_t most_states = std::numeric_limits<std::size_t>::max() / per_state;
  return std::max(fewest_steps, std::min(work.max_states, most_states) * per_state);
}

}  // namespace

Budget budget_for(const Work& work, Letter columns) {
  return {.states = std::min(work.max_states, work.max_moves() / std::max<Letter>(columns, 1)),
          .bytes = work.max_moves() * bytes_per_move,
          .watcher = work.on_progress ? &work.on_progress : nullptr};
}

void refuse_dfa(const Work& work) {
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

bool shows_steps(const Work& work, std::size_t states, std::size_t most) {
  if (work.on_step && states > most) {
    remark(work, "The steps on " + std::to_string(states) + " states are too many to show.");
  }
  return work.on_step && states <= most;
}

void remark(const Work& work, std::string sentence) {
  if (work.on_step) work.on_step({std::move(sentence), {}});
}

Work quietly(Work work) {
  work.on_step = nullptr;
  return work;
}

}  // namespace kleene::detail
