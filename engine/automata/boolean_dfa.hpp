// Intersection and complement inside a pattern. Thompson's construction has no fragment for them,
// but on DFAs they are easy. So each operand is determinized and minimized, the DFAs are combined,
// and thompson.cpp embeds the result in the NFA.
#pragma once

#include "automata/dfa.hpp"
#include "automata/thompson.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The minimal DFA of an intersection or complement node. It reads characters, not UTF-8 bytes.
/// Throws Error if it exceeds the budget, or if an operand holds an assertion.
Recursive<Dfa> boolean_dfa(const Ast& ast, const ThompsonSettings& settings);

}  // namespace kleene::detail
