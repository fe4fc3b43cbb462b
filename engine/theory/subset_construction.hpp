// From an NFA to a DFA, on the matcher's subset construction.
#pragma once

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The textbook's construction. States are named by their sets, unless they are very many.
NamedDfa subset_dfa(const NamedNfa& named, const AlphabetPartition& columns, const Work& work);

/// An equivalent NFA without ε-edges and useless or bisimilar states; the same NFA if that is
/// costly to make.
Nfa reduced_if_cheap(Nfa nfa, const Work& work);

/// Some DFA for the language, by the fastest way. If steps are shown, it is the textbook's.
NamedDfa any_dfa(NamedNfa named, const AlphabetPartition& columns, const Work& work);

/// The automaton itself, completed, if it is deterministic; else the minimal DFA.
NamedDfa own_or_minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns,
                            const Work& work);

/// The minimal DFA, numbered breadth first. No steps are shown.
Dfa minimal_dfa(Nfa nfa, const AlphabetPartition& columns, const Work& work);
Dfa minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work);

}  // namespace kleene::detail
