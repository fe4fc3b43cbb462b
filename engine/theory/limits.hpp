// What a Work allows. Each check throws an Error of kind `budget`.
#pragma once

#include <cstddef>

#include "automata/dfa.hpp"
#include "kleene/automaton.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// For a DFA with this many columns. It refers to the Work.
Budget dfa_budget(const Work& work, Letter columns);
[[noreturn]] void throw_dfa_too_large(const Work& work);

/// For making one DFA, or filling its table. Its size alone does not bound the time that takes.
StepBudget step_budget_for_dfa(const Work& work);
/// For all the intersections and complements of an expression together.
StepBudget step_budget_for_expression(const Work& work);

void check_states(std::size_t count, const Work& work);
void check_moves(std::size_t count, const Work& work);

/// As many small steps as take some seconds, with the default budget.
inline std::size_t max_edge_visits(const Work& work) { return 16 * work.max_moves(); }

}  // namespace kleene::detail
