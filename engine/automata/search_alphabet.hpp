// Which bytes and look contexts a search for a given NFA has to tell apart. Telling fewer apart
// gives a DFA with fewer columns and fewer states.
#pragma once

#include <array>

#include "automata/alphabet.hpp"
#include "automata/look_context.hpp"
#include "automata/nfa.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// All bytes, cut into letters wherever an edge, an assertion or a line ending makes a difference.
/// The last letter is `end_of_text` alone.
Alphabet search_alphabet(const Nfa& nfa, TextFormat format);

/// For each LookContext behind a position, the context that a DFA state remembers in its place.
/// That is the context itself, or `other` if no assertion of the NFA depends on it.
std::array<LookContext, look_context_count> look_context_classes(const Nfa& nfa,
                                                                 Direction direction);

}  // namespace kleene::detail
