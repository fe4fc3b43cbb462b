#pragma once

#include <functional>
#include <span>
#include <vector>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// Hears of each splitter and letter that split a class, and of each state's class afterwards.
using SplitWatcher = std::function<void(std::vector<StateId>, Letter, std::span<const StateId>)>;

/// For each state, a number below the DFA's size that it shares with exactly the equivalent states.
std::vector<StateId> equivalence_classes(const Dfa& dfa, const SplitWatcher& watcher = nullptr);

/// Merges the states of each class. Only the reachable ones are kept, numbered breadth first, so
/// equivalent minimal DFAs over one alphabet come out equal.
Dfa quotient(const Dfa& dfa, std::span<const StateId> class_of);

inline Dfa minimize(const Dfa& dfa) { return quotient(dfa, equivalence_classes(dfa)); }

}  // namespace kleene::detail
