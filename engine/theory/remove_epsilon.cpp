// ε-removal by ε-closures. The ε-closure of a state is the set of states that it reaches by ε-edges
// alone. Each state takes over the letter edges of all states in its closure, and accepts if one of
// them does.
#include "theory/remove_epsilon.hpp"

#include <algorithm>
#include <utility>

#include "automata/visited_states.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

class EpsilonClosures {
 public:
  explicit EpsilonClosures(const Nfa& nfa) : nfa_(&nfa), seen_(nfa.size()) {}

  std::vector<StateId> of(StateId origin) {
    seen_.clear();
    seen_.insert(origin);
    std::vector<StateId> states{origin};
    for (std::size_t i = 0; i < states.size(); ++i) {
      for (const Edge& edge : nfa_->edges(states[i])) {
        if (is_epsilon(edge) && seen_.insert(edge.target)) states.push_back(edge.target);
      }
    }
    std::sort(states.begin(), states.end());
    return states;
  }

 private:
  const Nfa* nfa_;
  VisitedStates seen_;
};

// The start, and the targets of the reachable letter edges. No other state is reachable once the
// ε-edges are gone.
std::vector<StateId> entry_states(const Nfa& nfa) {
  std::vector<std::uint32_t> entered(nfa.size(), unreachable);
  entered[nfa.start()] = 0;
  for (const StateId state : states_with_distance(distances_from_start(nfa))) {
    for (const Edge& edge : nfa.edges(state)) {
      if (!is_epsilon(edge)) entered[edge.target] = 0;
    }
  }
  return states_with_distance(entered);
}

}  // namespace

NamedNfa without_epsilon(const NamedNfa& named, std::size_t max_steps, const Work& work) {
  const Nfa& nfa = named.nfa;
  const std::vector<StateId> kept = entry_states(nfa);
  const bool show_steps =
      std::ranges::any_of(nfa.all_edges(), is_epsilon) && shows_steps(work, nfa.size());
  Step step{"Each state takes the moves of its ε-closure, and accepts if one in it does:",
            {{"state", "ε-closure"}}};
  StepBudget step_budget(max_steps, "the ε-closures are too large to remove the ε-moves");
  EpsilonClosures closures(nfa);
  NfaBuilder direct;
  direct.add_states(nfa.size());
  for (const StateId state : kept) {
    const std::vector<StateId> closure = closures.of(state);
    std::vector<std::pair<Letter, StateId>> moves;
    for (const StateId member : closure) {
      step_budget.spend(1 + nfa.edges(member).size());
      if (nfa.is_accepting(member)) direct.set_accepting(state);
      for (const Edge& edge : nfa.edges(member)) {
        if (!is_epsilon(edge)) moves.emplace_back(column_of(edge), edge.target);
      }
    }
    std::sort(moves.begin(), moves.end());
    moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
    check_moves(direct.edge_count() + moves.size(), work);
    for (const auto& [column, target] : moves) direct.add_edge(state, edge_on(column, target));
    if (show_steps) step.rows.push_back({named.names[state], named.names.of_set(closure)});
    report_progress(work, state);
  }
  if (show_steps) work.on_step(step);
  return {restricted(std::move(direct).build(nfa.start()), kept), named.names.selected(kept)};
}

}  // namespace kleene::detail

namespace kleene {

Automaton remove_epsilon(const Automaton& automaton, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  return to_automaton(
      without_epsilon(to_nfa(automaton, columns, work), detail::max_edge_visits(work), work),
      columns);
}

}  // namespace kleene
