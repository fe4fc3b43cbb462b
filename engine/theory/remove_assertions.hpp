// Anchors and word boundaries, as plain moves.
#pragma once

#include <vector>

#include "syntax/ast.hpp"
#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The sets of letters that the columns must keep apart for the tree's assertions.
std::vector<CharSet> sets_tested_by_assertions(const Ast& ast);

/// An NFA of the same whole words that has no assertion edges.
Nfa without_assertions(const Nfa& nfa, const AlphabetPartition& columns, const Work& work);

}  // namespace kleene::detail
