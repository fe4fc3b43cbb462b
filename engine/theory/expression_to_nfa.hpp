// From an expression to an ε-NFA, by Thompson's construction. The parsers and the construction are
// the matcher's own. They run on column numbers here, in place of characters.
#pragma once

#include "syntax/ast.hpp"
#include "theory/named_automata.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

struct ColumnAst {
  Ast ast;  ///< Its sets hold column numbers.
  AlphabetPartition columns;
};

/// Parses the expression, and partitions its alphabet by the sets of letters that it uses.
ColumnAst parse_over_columns(const Expression& expression, const Work& work);

/// Thompson's NFA for an Ast over these columns, without assertion edges. Intersections and
/// complements need DFAs, and building those is charged to `step_budget`.
Nfa nfa_of(const Ast& ast, const AlphabetPartition& columns, const Work& work,
           StepBudget& step_budget);

}  // namespace kleene::detail
