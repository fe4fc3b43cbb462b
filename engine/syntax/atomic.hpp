#pragma once

#include "syntax/ast.hpp"

namespace kleene::detail {

/// An expression for the atomic group `(?>ast)`: it matches only what a backtracking matcher
/// would try first. Throws Error if that cannot be expressed within bounds.
Ast atomic(const Ast& ast);

}  // namespace kleene::detail
