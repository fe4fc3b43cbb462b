#pragma once

#include <span>
#include <vector>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// For each state, a number below the DFA's size that it shares with exactly the equivalent states.
std::vector<StateId> equivalence_classes(const Dfa& dfa);

/// Merges the states of each class. Only the reachable ones are kept, numbered breadth first, so
/// equivalent minimal DFAs over one alphabet come out equal.
Dfa quotient(const Dfa& dfa, std::span<const StateId> class_of);

inline Dfa minimize(const Dfa& dfa) { return quotient(dfa, equivalence_classes(dfa)); }

}  // namespace kleene::detail
