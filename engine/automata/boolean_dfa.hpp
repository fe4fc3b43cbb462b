#pragma once

#include "automata/dfa.hpp"
#include "automata/thompson.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The minimal DFA, over characters, of an intersection or a complement, which Thompson's fragments
/// cannot express. Throws Error if it exceeds the budget or an operand holds an assertion.
Dfa boolean_dfa(const Ast& ast, const ThompsonSettings& settings);

}  // namespace kleene::detail
