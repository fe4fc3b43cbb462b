// Turns the anchors and word boundaries of an NFA into ordinary states and edges.
#pragma once

#include <vector>

#include "syntax/ast.hpp"
#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The sets of letters that the Ast's assertions test for, such as the word characters. No column
/// may lie partly inside one of them.
std::vector<CharSet> sets_tested_by_assertions(const Ast& ast);

/// An NFA without assertion edges that accepts the same whole words.
Nfa without_assertions(const Nfa& nfa, const AlphabetPartition& columns, const Work& work);

}  // namespace kleene::detail
