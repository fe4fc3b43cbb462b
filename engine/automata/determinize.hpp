#pragma once

#include <optional>

#include "automata/dfa.hpp"
#include "automata/subset.hpp"
#include "automata/subset_index.hpp"

namespace kleene::detail {

/// The subset construction, or nothing if it exceeds the budget. State i of the DFA is subset i
/// of `subsets`, which starts empty.
std::optional<Dfa> determinize(SubsetStep step, Budget budget, SubsetIndex& subsets);
std::optional<Dfa> determinize(SubsetStep step, Budget budget);

}  // namespace kleene::detail
