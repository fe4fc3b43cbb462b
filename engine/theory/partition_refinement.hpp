#pragma once

#include <span>
#include <vector>

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// For each state, a number below the size that it shares with exactly the bisimilar states. In a
/// DFA those are the equivalent ones. An ε-edge counts as reading a letter of its own.
std::vector<StateId> refine(const Nfa& nfa, const StateNames& names, const Work& work);

/// The members of each class, in the order of their first members.
std::vector<std::vector<StateId>> members_of(std::span<const StateId> class_of);

/// As `{q0 q2} {q1}`.
std::string partition_text(std::span<const StateId> class_of, const StateNames& names);

/// A merged state is called by the set of its members, and any other as before.
inline std::string merged_name(std::span<const StateId> members, const StateNames& names) {
  return members.size() == 1 ? names.full_name(members.front()) : names.of_set(members);
}

/// Merges the bisimilar states of an NFA without ε-edges.
NamedNfa merge_bisimilar(const NamedNfa& named, const Work& work);

}  // namespace kleene::detail
