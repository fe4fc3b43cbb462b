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
#include "theory/columns.hpp"

namespace kleene::detail {

inline Edge edge_on(Letter column, StateId target) {
  return Edge::letters({column, column}, target);
}
inline bool is_epsilon(const Edge& edge) { return edge.kind != Edge::Kind::letters; }
inline Letter column_of(const Edge& edge) { return edge.range.first; }

/// A set or a partition is written up to this many bytes. There may be thousands of them.
inline constexpr std::size_t longest_listing = 16'000;

/// What states are called. Without a list they are q0, q1, …
struct Names {
  std::vector<std::string> list;

  [[nodiscard]] std::string whole(StateId state) const {
    return list.empty() ? "q" + std::to_string(state) : list[state];
  }
  /// For steps and for the names of sets and pairs, which repeat it: a huge name is cut short.
  [[nodiscard]] std::string operator[](StateId state) const;
  /// As `{q0,q2}`, or `∅`. A huge set ends in `…}`.
  [[nodiscard]] std::string of_set(std::span<const StateId> states, char separator = ',') const;
  /// For an automaton whose state i is this one's state `kept[i]`.
  [[nodiscard]] Names selected(std::span<const StateId> kept) const;
};

struct NamedNfa {
  Nfa nfa;
  Names names;
};

struct NamedDfa {
  Dfa dfa;
  Names names;
};

/// The states keep their numbers. Those inside the moves that read words come after them.
NamedNfa to_nfa(const Automaton& automaton, const Columns& columns, const Work& work);
Nfa to_nfa(const Dfa& dfa);

/// The same states, and a dead one if moves are missing; nothing if the NFA is not deterministic.
std::optional<NamedDfa> as_dfa(const NamedNfa& machine, const Columns& columns, const Work& work);

Automaton to_automaton(NamedNfa machine, const Columns& columns);
Automaton to_automaton(NamedDfa machine, const Columns& columns);

}  // namespace kleene::detail
