// The emptiness problem, by reachability: a language is empty exactly if no accepting state is
// reachable. No DFA is needed.
//
// A breadth-first search backwards gives each state's distance to acceptance. The shortest word is
// then built from the start, by always taking the first letter that reduces that distance.
#include <algorithm>
#include <cassert>
#include <utility>

#include "theory/reachability.hpp"
#include "theory/steps.hpp"

namespace kleene {

// The language is empty if no accepting state is reachable. If one is, the word takes at each step
// the first letter that brings it nearer.
std::optional<std::string> shortest_word(const Automaton& automaton, const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  const NamedNfa named = to_nfa(automaton, columns, work);
  const Nfa& nfa = named.nfa;
  if (shows_steps(work, nfa.size())) {
    Step step{"The states that words of each length reach first:", {}};
    const std::vector<std::uint32_t> distances = distances_from_start(nfa);
    std::vector<std::vector<StateId>> levels;
    for (const StateId state : states_with_distance(distances)) {
      levels.resize(std::max<std::size_t>(levels.size(), distances[state] + 1));
      levels[distances[state]].push_back(state);
    }
    for (const std::vector<StateId>& level : levels) {
      step.rows.push_back({std::to_string(step.rows.size()), named.names.of_set(level)});
    }
    work.on_step(step);
  }

  const std::vector<std::uint32_t> accept_distance = distances_to_acceptance(nfa);
  if (accept_distance[nfa.start()] == unreachable) return std::nullopt;
  // `level` holds the states that `path` leads to and that are `remaining` letters from acceptance.
  Path path;
  std::vector<StateId> level{nfa.start()};
  std::vector<bool> seen(nfa.size());
  for (std::uint32_t remaining = accept_distance[nfa.start()]; remaining > 0; --remaining) {
    std::vector<std::pair<Letter, StateId>> nearer;
    while (!level.empty()) {
      const StateId state = level.back();
      level.pop_back();
      if (seen[state]) continue;
      seen[state] = true;
      for (const Edge& edge : nfa.edges(state)) {
        if (is_epsilon(edge) && accept_distance[edge.target] == remaining)
          level.push_back(edge.target);
        if (!is_epsilon(edge) && accept_distance[edge.target] == remaining - 1) {
          nearer.emplace_back(column_of(edge), edge.target);
        }
      }
    }
    assert(!nearer.empty());
    path.push_back(std::min_element(nearer.begin(), nearer.end())->first);
    for (const auto& [column, target] : nearer) {
      if (column == path.back()) level.push_back(target);
    }
  }
  return columns.example_word(path);
}

}  // namespace kleene
