// From an expression to an NFA over columns, on the matcher's parsers and Thompson's construction.
#pragma once

#include "syntax/ast.hpp"
#include "theory/machine.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

struct ColumnTree {
  Ast ast;  ///< Its sets hold column numbers.
  Columns columns;
};

ColumnTree parse_over_columns(const Expression& expression, const Work& work);

/// Thompson's NFA of a tree over these columns, with its assertions compiled away.
Nfa nfa_of(const Ast& ast, const Columns& columns, const Work& work, StepBudget& step_budget);

}  // namespace kleene::detail
