// The subset construction, which turns an NFA into a DFA. From the start set it takes the subset
// step on every letter, and does the same for each new set that appears. Only reachable sets are
// built, but n states can still give 2^n sets, so the construction runs under a budget.
#pragma once

#include <optional>

#include "automata/dfa.hpp"
#include "automata/search_step.hpp"
#include "automata/subset.hpp"
#include "automata/subset_index.hpp"

namespace kleene::detail {

/// The DFA for the NFA's language, or nothing if it exceeds the budget.
std::optional<Dfa> determinize(SubsetStep step, Budget budget);
/// The same, and fills the empty `subsets`: state i of the DFA is subset i.
std::optional<Dfa> determinize(SubsetStep step, Budget budget, SubsetIndex& subsets);

/// The DFA for a search, with a start for each LookContext, or nothing if it exceeds the budget.
std::optional<Dfa> determinize(SearchStep step, Budget budget);

}  // namespace kleene::detail
