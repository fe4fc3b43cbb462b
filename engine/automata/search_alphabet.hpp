// What a search has to tell apart, given its NFA.
#pragma once

#include <array>

#include "automata/alphabet.hpp"
#include "automata/look_context.hpp"
#include "automata/nfa.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The bytes, cut wherever an edge or an assertion makes a difference, and then `end_of_text`.
Alphabet search_alphabet(const Nfa& nfa, TextFormat format);

/// For each LookContext behind a position, the one that stands for it: `other` if no assertion
/// cares.
std::array<LookContext, look_context_count> look_context_classes(const Nfa& nfa,
                                                                 Direction direction);

}  // namespace kleene::detail
