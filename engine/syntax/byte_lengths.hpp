// How many bytes the branches of a look-behind can match, which is how far a backtracker has to
// step back for them.
#pragma once

#include <map>

#include "syntax/ast.hpp"

namespace kleene::detail {

/// Bounds on the length of each branch (see `branches_of`) of each look-behind in the tree.
std::map<const Ast*, Count> look_behind_lengths(const Ast& ast, bool is_utf8);

}  // namespace kleene::detail
