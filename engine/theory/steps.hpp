#pragma once

#include <cstddef>
#include <string>

#include "kleene/automaton.hpp"
#include "theory/named_automata.hpp"

namespace kleene::detail {

/// Beyond this many states, the working is summed up in a sentence.
inline constexpr std::size_t max_shown_states = 1'000;

/// Whether to show the working on this many states. If they are too many, it says so instead.
bool shows_steps(const Work& work, std::size_t states, std::size_t max_states = max_shown_states);

/// Shows a sentence of working, if anyone watches.
void show_note(const Work& work, std::string sentence);

inline void report_progress(const Work& work, std::size_t done) {
  if (work.on_progress) work.on_progress(done);
}

/// The same Work without its steps.
Work without_steps(Work work);

/// The DFA's transition table, with → at the start and * at accepting states.
Step transition_table(std::string caption, const NamedDfa& named, const AlphabetPartition& columns);

}  // namespace kleene::detail
