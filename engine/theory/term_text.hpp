#pragma once

#include <string>

#include "syntax/ast.hpp"
#include "theory/columns.hpp"
#include "theory/terms.hpp"

namespace kleene::detail {

/// The term as a tree whose sets hold column numbers.
Ast tree_of(const Terms& terms, Term term);

/// The term written out. Extended and Perl syntax get classes, `?`, `+` and counts.
std::string text_of(const Terms& terms, Term term, const Columns& columns, Syntax syntax);

}  // namespace kleene::detail
