// Atomic groups and possessive repeats, rewritten with look-ahead. atomic.cpp explains how.
#pragma once

#include "syntax/ast.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

/// An expression equivalent to `(?>ast)`: it has only the match that a backtracker would find
/// first. Throws Error if the result exceeds the reader's weight limit, or if `ast` holds `&`, `~`
/// or a loop whose body can be empty. A group that holds a back-reference is not rewritten, because
/// only the backtracker will see it.
Ast atomic(const Ast& ast, const Reader& reader);

}  // namespace kleene::detail
