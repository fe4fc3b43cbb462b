// The pumping lemma. A run that visits a state twice has read a loop between the two visits, and
// could take that loop any number of times. The first state that repeats splits the word into x,
// the loop y, and z.
#include <utility>

#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/words.hpp"

namespace kleene {

std::optional<Pumping> pump(const Automaton& automaton, std::string_view word, const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  const auto [dfa, names] = own_or_minimal_dfa(automaton, columns, work);
  const std::vector<Symbol> symbols = symbols_of(word);
  const std::span<const Symbol> letters = symbols;
  std::vector<StateId> run{dfa.start()};
  for (const Symbol letter : letters) {
    const std::optional<Letter> column = columns.column_of(letter);
    if (!column) return std::nullopt;
    run.push_back(dfa.next(run.back(), *column));
  }
  if (shows_steps(work, run.size())) {
    std::string text = "The run: " + names[run.front()];
    for (std::size_t i = 0; i < letters.size(); ++i) {
      text += " -" + display_word(word_of(letters.subspan(i, 1))) + "→ " + names[run[i + 1]];
    }
    show_note(work, text);
  }
  if (!dfa.is_accepting(run.back())) return std::nullopt;

  std::vector<std::optional<std::size_t>> visited_at(dfa.size());
  for (std::size_t now = 0; now < run.size(); ++now) {
    const std::optional<std::size_t> before = std::exchange(visited_at[run[now]], now);
    if (!before) continue;
    show_note(work, "The first state to repeat is " + names[run[now]] + ".");
    return Pumping{word_of(letters.first(*before)),
                   word_of(letters.subspan(*before, now - *before)), word_of(letters.subspan(now)),
                   dfa.size()};
  }
  return std::nullopt;
}

}  // namespace kleene
