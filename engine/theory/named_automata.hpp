// Converts between the public Automaton and the engine's Nfa and Dfa, on which the algorithms run.
// Those have no state names, so the names are kept beside them.
//
// In this folder, an Nfa has only ε-edges and edges that read exactly one column of an
// AlphabetPartition.
#pragma once

#include <cassert>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "kleene/automaton.hpp"
#include "theory/alphabet_partition.hpp"
#include "theory/state_names.hpp"

namespace kleene::detail {

inline Edge edge_on(Letter column, StateId target) {
  return Edge::letters({column, column}, target);
}
inline bool is_epsilon(const Edge& edge) { return edge.kind != Edge::Kind::letters; }
inline Letter column_of(const Edge& edge) {
  assert(!is_epsilon(edge) && edge.range.first == edge.range.last);
  return edge.range.first;
}

struct NamedNfa {
  Nfa nfa;
  StateNames names;
};

struct NamedDfa {
  Dfa dfa;
  StateNames names;
};

/// The states keep their numbers. A move that reads a word becomes a chain of edges, whose inner
/// states are numbered after the others. `columns` must have been made from the automaton's labels.
NamedNfa to_nfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work);
Nfa to_nfa(const Dfa& dfa);

/// The same states as a complete DFA, with a dead state added if moves are missing. Returns nothing
/// if the NFA is not deterministic.
std::optional<NamedDfa> as_dfa(const NamedNfa& named, const AlphabetPartition& columns,
                               const Work& work);

Automaton to_automaton(NamedNfa named, const AlphabetPartition& columns);
Automaton to_automaton(NamedDfa named, const AlphabetPartition& columns);

}  // namespace kleene::detail
