// DFA minimization: find the states that no word tells apart, and merge them. minimize.cpp explains
// the algorithm, which is Hopcroft's.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// Called after each split with the splitter's states, the letter, and every state's class.
using SplitWatcher = std::function<void(std::vector<StateId>, Letter, std::span<const StateId>)>;

/// Each state's class: a number below the DFA's size that exactly the equivalent states share.
std::vector<StateId> equivalence_classes(const Dfa& dfa, const SplitWatcher& watcher = nullptr);

/// Merges the states of each class. Only reachable classes are kept, and they are numbered breadth
/// first. So two minimal DFAs for one language over one alphabet compare equal.
Dfa quotient(const Dfa& dfa, std::span<const StateId> class_of);

inline Dfa minimize(const Dfa& dfa) { return quotient(dfa, equivalence_classes(dfa)); }

}  // namespace kleene::detail
