// From an automaton to an expression.
#pragma once

#include <span>
#include <string>

#include "theory/machine.hpp"
#include "theory/terms.hpp"

namespace kleene::detail {

/// What the two methods need beside the automaton. The syntax is that of their steps.
struct Conversion {
  const Columns& columns;
  Syntax syntax;
  const Work& work;
};

/// The working on more states fills many pages.
inline constexpr std::size_t most_converted_in_steps = 40;

Term by_recurrence(Terms& terms, const NamedNfa& machine, const Conversion& conversion);

/// Removes the states in this order; if it is empty, always the one that adds the least text.
Term by_elimination(Terms& terms, const NamedNfa& machine, std::span<const StateId> order,
                    const Conversion& conversion);

/// The shortest term that the methods find for this automaton or for a small equivalent one. It is
/// built with `terms`, whose effort the trials do not draw on. No steps are shown.
Term shortest_term(Terms& terms, const Nfa& nfa, const Conversion& conversion);

/// The effort that one conversion gets: about a second, and some hundred MB.
inline std::size_t conversion_effort(const Work& work) { return 2 * work.max_moves(); }

/// A term as a step shows it: written out unless it is very long.
std::string step_text(const Terms& terms, Term term, const Conversion& conversion);

/// The sum of the labels of the edges from `state` to each other state.
std::map<StateId, Term> direct_terms(Terms& terms, const Nfa& nfa, StateId state);

}  // namespace kleene::detail
