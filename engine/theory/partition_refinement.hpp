// Moore's algorithm for DFAs, and its generalization to NFAs, which computes bisimulation.
// partition_refinement.cpp explains both. A partition is given as `class_of`: each state's class
// number, which is less than the number of states.
#pragma once

#include <span>
#include <vector>

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The partition into bisimilar states. In a DFA, those are the equivalent states. An ε-edge counts
/// as reading a letter of its own.
std::vector<StateId> refine(const Nfa& nfa, const StateNames& names, const Work& work);

/// The states of each class. The classes are sorted by their first states.
std::vector<std::vector<StateId>> members_of(std::span<const StateId> class_of);

/// As `{q0 q2} {q1}`.
std::string partition_text(std::span<const StateId> class_of, const StateNames& names);

/// A merged state is named by the set of its members. A state that is alone in its class keeps its
/// name.
inline std::string merged_name(std::span<const StateId> members, const StateNames& names) {
  return members.size() == 1 ? names.full_name(members.front()) : names.of_set(members);
}

/// Merges the bisimilar states of an NFA without ε-edges.
NamedNfa merge_bisimilar(const NamedNfa& named, const Work& work);

}  // namespace kleene::detail
