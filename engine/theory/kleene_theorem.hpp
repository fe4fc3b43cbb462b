// From an automaton to an expression.
#pragma once

#include <span>
#include <string>

#include "theory/named_automata.hpp"
#include "theory/term_pool.hpp"

namespace kleene::detail {

/// What the two methods need beside the automaton. The syntax is that of their steps.
struct ConversionContext {
  const AlphabetPartition& columns;
  Syntax syntax;
  const Work& work;
};

/// The working on more states fills many pages.
inline constexpr std::size_t max_shown_conversion_states = 40;

Term by_recurrence(TermPool& terms, const NamedNfa& named, const ConversionContext& context);

/// Removes the states in this order; if it is empty, always the one that adds the least text.
Term by_elimination(TermPool& terms, const NamedNfa& named, std::span<const StateId> order,
                    const ConversionContext& context);

/// The shortest term that the methods find for this automaton or for a small equivalent one. It is
/// built with `terms`, whose effort the trials do not draw on. No steps are shown.
Term shortest_term(TermPool& terms, const Nfa& nfa, const ConversionContext& context);

/// The effort that one conversion gets: about a second, and some hundred MB.
inline std::size_t max_conversion_steps(const Work& work) { return 2 * work.max_moves(); }

/// A term as a step shows it: written out unless it is very long.
std::string step_text(const TermPool& terms, Term term, const ConversionContext& context);

/// The sum of the labels of the edges from `state` to each other state.
std::map<StateId, Term> direct_terms(TermPool& terms, const Nfa& nfa, StateId state);

}  // namespace kleene::detail
