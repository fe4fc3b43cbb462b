// From an NFA to a DFA, by the subset construction (Rabin and Scott). A state of the DFA is the set
// of states that the NFA may be in. The construction itself is the matcher's, in
// automata/determinize.cpp. The functions here name its states, show its steps, and skip or speed
// it up where they can.
#pragma once

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The construction as in the textbook. The states are named by their sets, unless they are very
/// many.
NamedDfa subset_dfa(const NamedNfa& named, const AlphabetPartition& columns, const Work& work);

/// An equivalent NFA without ε-edges and useless states, and with bisimilar states merged. Returns
/// the given NFA if removing its ε-edges costs too much.
Nfa reduced_if_cheap(Nfa nfa, const Work& work);

/// Some DFA for the language, made in the fastest way. If steps are shown, it is the textbook's
/// DFA.
NamedDfa any_dfa(NamedNfa named, const AlphabetPartition& columns, const Work& work);

/// The automaton itself, made complete, if it is deterministic. Otherwise its minimal DFA.
NamedDfa own_or_minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns,
                            const Work& work);

/// The minimal DFA, numbered breadth first. No steps are shown.
Dfa minimal_dfa(Nfa nfa, const AlphabetPartition& columns, const Work& work);
Dfa minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work);

}  // namespace kleene::detail
