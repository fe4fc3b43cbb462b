// Writes an Ast as a pattern, for the workbench's conversions from automata to expressions.
#pragma once

#include <string>

#include "kleene/options.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// Writes the tree in course, extended or Perl syntax, with few parentheses. The tree may hold only
/// letters, ε, concatenations, alternations and greedy repeats; in course syntax the only repeat is
/// the star. Throws Error for any other tree or syntax, and for a class that is too large for
/// course syntax, which has to list every letter.
std::string print(const Ast& ast, Syntax syntax);

/// Whether a character shows on a screen by itself: it is no space, mark or control character.
bool is_visible(Symbol symbol);

/// The escape for a character's code, such as `\x{E9}`.
std::string code_escape(Symbol symbol);

}  // namespace kleene::detail
