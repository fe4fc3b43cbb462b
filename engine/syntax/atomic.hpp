#pragma once

#include "syntax/ast.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

/// An expression for the atomic group `(?>ast)`: it matches only what a backtracking matcher
/// would try first. Throws Error if that cannot be expressed within the reader's limit on size.
Ast atomic(const Ast& ast, const Reader& reader);

}  // namespace kleene::detail
