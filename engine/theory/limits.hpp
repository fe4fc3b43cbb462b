// The limits that follow from `Work::max_states`: on states, moves, memory and computation steps.
// Each check throws an Error of kind `budget`. docs/workbench-reference.md lists the default
// values.
#pragma once

#include <cstddef>

#include "automata/dfa.hpp"
#include "kleene/automaton.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// The size limit for a DFA with this many columns. The Budget points into `work`, which must
/// outlive it.
Budget dfa_budget(const Work& work, Letter columns);
[[noreturn]] void throw_dfa_too_large(const Work& work);

/// For building one DFA, or for filling its table of pairs. The DFA's size alone does not bound the
/// time that either takes.
StepBudget step_budget_for_dfa(const Work& work);
/// For all the intersections and complements of an expression together.
StepBudget step_budget_for_expression(const Work& work);

void check_states(std::size_t count, const Work& work);
void check_moves(std::size_t count, const Work& work);

/// How many edges ε-removal or the isomorphism search may look at: some seconds' worth by default.
inline std::size_t max_edge_visits(const Work& work) { return 16 * work.max_moves(); }

}  // namespace kleene::detail
