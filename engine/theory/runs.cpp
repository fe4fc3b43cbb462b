// The word problem, emptiness and the pumping lemma: what follows from running an automaton.
#include <algorithm>
#include <utility>

#include "automata/subset.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/subsets.hpp"
#include "theory/words.hpp"

namespace kleene {

using namespace detail;

// An NFA carries the set of the states that it may be in.
bool accepts(const Automaton& automaton, std::string_view word, const Work& work) {
  const Columns columns = Columns::of({&automaton}, work);
  const NamedNfa machine = to_nfa(automaton, columns, work);
  SubsetStep subsets(machine.nfa, columns.alphabet());
  Subset current = subsets.starts().front();
  Subset next;
  Step step{"The run on " + shown(word) + ":", {{"read", "states"}}};
  if (work.on_step) step.rows.push_back({"", machine.names.of_set(current.states)});
  for (const Symbol letter : symbols_of(word)) {
    if (const std::optional<Letter> column = columns.column_of(letter)) {
      subsets.step(current, *column, next);
      std::swap(current, next);
    } else {
      current = {};
    }
    if (work.on_step && step.rows.size() <= most_shown_states) {
      step.rows.push_back({shown(word_of({&letter, 1})), machine.names.of_set(current.states)});
      if (step.rows.size() > most_shown_states) step.rows.push_back({"…"});
    }
  }
  if (work.on_step) work.on_step(step);
  return current.label == accepting;
}

// The language is empty if no accepting state is reachable. If one is, the word takes at each step
// the first letter that brings it nearer.
std::optional<std::string> shortest_word(const Automaton& automaton, const Work& work) {
  const Columns columns = Columns::of({&automaton}, work);
  const NamedNfa machine = to_nfa(automaton, columns, work);
  const Nfa& nfa = machine.nfa;
  if (shows_steps(work, nfa.size())) {
    Step step{"The states that words of each length reach first:", {}};
    const std::vector<std::uint32_t> distances = distances_from_start(nfa);
    std::vector<std::vector<StateId>> levels;
    for (const StateId state : within_reach(distances)) {
      levels.resize(std::max<std::size_t>(levels.size(), distances[state] + 1));
      levels[distances[state]].push_back(state);
    }
    for (const std::vector<StateId>& level : levels) {
      step.rows.push_back({std::to_string(step.rows.size()), machine.names.of_set(level)});
    }
    work.on_step(step);
  }

  const std::vector<std::uint32_t> to_go = distances_to_acceptance(nfa);
  if (to_go[nfa.start()] == unreachable) return std::nullopt;
  Path path;
  std::vector<StateId> level{nfa.start()};
  std::vector<bool> seen(nfa.size());
  for (std::uint32_t left = to_go[nfa.start()]; left > 0; --left) {
    std::vector<std::pair<Letter, StateId>> nearer;
    while (!level.empty()) {
      const StateId state = level.back();
      level.pop_back();
      if (seen[state]) continue;
      seen[state] = true;
      for (const Edge& edge : nfa.edges(state)) {
        if (is_epsilon(edge) && to_go[edge.target] == left) level.push_back(edge.target);
        if (!is_epsilon(edge) && to_go[edge.target] == left - 1) {
          nearer.emplace_back(column_of(edge), edge.target);
        }
      }
    }
    path.push_back(std::min_element(nearer.begin(), nearer.end())->first);
    for (const auto& [column, target] : nearer) {
      if (column == path.back()) level.push_back(target);
    }
  }
  return columns.spell(path);
}

// A run that visits a state twice has read a loop in between, which it could take any number of
// times.
std::optional<Pumping> pump(const Automaton& automaton, std::string_view word, const Work& work) {
  const Columns columns = Columns::of({&automaton}, work);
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
      text += " -" + shown(word_of(letters.subspan(i, 1))) + "→ " + names[run[i + 1]];
    }
    remark(work, text);
  }
  if (!dfa.is_accepting(run.back())) return std::nullopt;

  std::vector<std::optional<std::size_t>> visited_at(dfa.size());
  for (std::size_t now = 0; now < run.size(); ++now) {
    const std::optional<std::size_t> before = std::exchange(visited_at[run[now]], now);
    if (!before) continue;
    remark(work, "The first state to repeat is " + names[run[now]] + ".");
    return Pumping{word_of(letters.first(*before)),
                   word_of(letters.subspan(*before, now - *before)), word_of(letters.subspan(now)),
                   dfa.size()};
  }
  return std::nullopt;
}

}  // namespace kleene
