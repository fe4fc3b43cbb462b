// What a Work allows. Each check throws an Error of kind `budget`.
#pragma once

#include <cstddef>
#include <string>

#include "automata/dfa.hpp"
#include "kleene/automaton.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// Beyond this many states, names made of sets or pairs help nobody and take much memory.
inline constexpr std::size_t most_named_states = 10'000;

/// Beyond this many states, the working is summed up in a sentence.
inline constexpr std::size_t most_shown_states = 1'000;

/// For a DFA with this many columns. It refers to the Work.
Budget budget_for(const Work& work, Letter columns);
[[noreturn]] void refuse_dfa(const Work& work);

/// For making one DFA, or filling its table. Its size alone does not bound the time that takes.
StepBudget step_budget_for_dfa(const Work& work);
/// For all the intersections and complements of an expression together.
StepBudget step_budget_for_expression(const Work& work);

void check_states(std::size_t count, const Work& work);
void check_moves(std::size_t count, const Work& work);

/// Whether to show the working on this many states. If they are too many, it says so instead.
bool shows_steps(const Work& work, std::size_t states, std::size_t most = most_shown_states);

/// Shows a sentence of working, if anyone watches.
void remark(const Work& work, std::string sentence);

inline void report_progress(const Work& work, std::size_t done) {
  if (work.on_progress) work.on_progress(done);
}

/// The same Work without its steps.
Work quietly(Work work);

/// As many small steps as take some seconds, with the default budget.
inline std::size_t longest_effort(const Work& work) { return 16 * work.max_moves(); }

}  // namespace kleene::detail
