// Reports to the callbacks of a Work: the steps of an algorithm as a textbook shows them (the
// workbench's `--steps`), and its progress.
#pragma once

#include <cstddef>
#include <string>

#include "kleene/automaton.hpp"
#include "theory/named_automata.hpp"

namespace kleene::detail {

/// The steps on more states are replaced by one sentence.
inline constexpr std::size_t max_shown_states = 1'000;

/// Whether to show the steps of an algorithm on this many states. If steps are wanted but the
/// states are too many, it shows a note that says so.
bool shows_steps(const Work& work, std::size_t states, std::size_t max_shown = max_shown_states);

/// Shows a step that is just one sentence, if steps are wanted.
void show_note(const Work& work, std::string sentence);

inline void report_progress(const Work& work, std::size_t done) {
  if (work.on_progress) work.on_progress(done);
}

/// The same Work without `on_step`, for auxiliary constructions that should not be shown.
Work without_steps(Work work);

/// The DFA's transition table, with → at the start and * at accepting states.
Step transition_table(std::string caption, const NamedDfa& named, const AlphabetPartition& columns);

}  // namespace kleene::detail
