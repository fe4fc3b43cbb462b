// The word problem, by simulating the NFA: the run carries the set of states that the NFA may be
// in, and updates that set for each letter. No DFA is built.
#include <utility>

#include "automata/subset.hpp"
#include "theory/named_automata.hpp"
#include "theory/steps.hpp"
#include "theory/words.hpp"

namespace kleene {

bool accepts(const Automaton& automaton, std::string_view word, const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  const NamedNfa named = to_nfa(automaton, columns, work);
  SubsetStep subsets(named.nfa, columns.alphabet());
  Subset current = subsets.start();
  Subset next;
  Step step{"The run on " + display_word(word) + ":", {{"read", "states"}}};
  if (work.on_step) step.rows.push_back({"", named.names.of_set(current.states)});
  for (const Symbol letter : symbols_of(word)) {
    if (const std::optional<Letter> column = columns.column_of(letter)) {
      subsets.step(current, *column, next);
      std::swap(current, next);
    } else {
      current = {};
    }
    if (work.on_step && step.rows.size() <= max_shown_states) {
      step.rows.push_back(
          {display_word(word_of({&letter, 1})), named.names.of_set(current.states)});
      if (step.rows.size() > max_shown_states) step.rows.push_back({"…"});
    }
  }
  if (work.on_step) work.on_step(step);
  return current.label == accepting;
}

}  // namespace kleene
