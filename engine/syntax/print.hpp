#pragma once

#include <string>

#include "kleene/options.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The pattern of a tree of letters, ε, concatenations, alternations and greedy repeats, with few
/// parentheses. The syntax is the course's, extended or Perl. Throws Error for another, and for a
/// class too large for the course's syntax, which has to list its letters.
std::string print(const Ast& ast, Syntax syntax);

/// Whether a character shows on a screen by itself: it is no space, mark or control character.
bool is_visible(Symbol symbol);

/// As `\x{E9}`.
std::string code_escape(Symbol symbol);

}  // namespace kleene::detail
