// An Automaton in the forms that the matcher's algorithms work on, and back. In this folder an Nfa
// has only ε-edges and edges that read one column each.
#pragma once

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
inline Letter column_of(const Edge& edge) { return edge.range.first; }

struct NamedNfa {
  Nfa nfa;
  StateNames names;
};

struct NamedDfa {
  Dfa dfa;
  StateNames names;
};

/// The states keep their numbers. Those inside the moves that read words come after them.
NamedNfa to_nfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work);
Nfa to_nfa(const Dfa& dfa);

/// The same states, and a dead one if moves are missing; nothing if the NFA is not deterministic.
std::optional<NamedDfa> as_dfa(const NamedNfa& named, const AlphabetPartition& columns,
                               const Work& work);

Automaton to_automaton(NamedNfa named, const AlphabetPartition& columns);
Automaton to_automaton(NamedDfa named, const AlphabetPartition& columns);

}  // namespace kleene::detail
