// Kleene's theorem, from an automaton to an expression. There are two methods,
// kleene_recurrence.cpp and state_elimination.cpp. kleene_theorem.cpp tries them and keeps the
// shortest result.
#pragma once

#include <map>
#include <span>
#include <string>

#include "theory/named_automata.hpp"
#include "theory/term_pool.hpp"

namespace kleene::detail {

/// What both methods need beside the automaton. `syntax` is for the expressions in their steps.
struct ConversionContext {
  const AlphabetPartition& columns;
  Syntax syntax;
  const Work& work;
};

/// The steps of a conversion with more states would fill many pages.
inline constexpr std::size_t max_shown_conversion_states = 40;

Term by_recurrence(TermPool& terms, const NamedNfa& named, const ConversionContext& context);

/// Removes the states in `order`, which lists them all. If `order` is empty, it always removes the
/// state that adds the least text.
Term by_elimination(TermPool& terms, const NamedNfa& named, std::span<const StateId> order,
                    const ConversionContext& context);

/// The shortest term that state elimination finds for this automaton or for a small equivalent one.
/// Each trial has a pool and a budget of its own, and the best result is copied into `terms`. No
/// steps are shown.
Term shortest_term(TermPool& terms, const Nfa& nfa, const ConversionContext& context);

/// The budget of one conversion. By default it lasts about a second, and some hundred MB.
inline std::size_t max_conversion_steps(const Work& work) { return 2 * work.max_moves(); }

/// A term as a step shows it. A very long term is replaced by its length.
std::string step_text(const TermPool& terms, Term term, const ConversionContext& context);

/// For each target of an edge from `state`, the union of the labels of the edges to that target.
std::map<StateId, Term> direct_terms(TermPool& terms, const Nfa& nfa, StateId state);

}  // namespace kleene::detail
