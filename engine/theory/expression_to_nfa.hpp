// From an expression to an NFA over columns, on the matcher's parsers and Thompson's construction.
#pragma once

#include "syntax/ast.hpp"
#include "theory/named_automata.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

struct ColumnAst {
  Ast ast;  ///< Its sets hold column numbers.
  AlphabetPartition columns;
};

ColumnAst parse_over_columns(const Expression& expression, const Work& work);

/// Thompson's NFA of a tree over these columns, with its assertions compiled away.
Nfa nfa_of(const Ast& ast, const AlphabetPartition& columns, const Work& work,
           StepBudget& step_budget);

}  // namespace kleene::detail
