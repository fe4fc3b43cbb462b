// Breadth-first searches over automata; see reachability.hpp.
#include "theory/reachability.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "theory/steps.hpp"

namespace kleene::detail {

// Searches level by level. An ε-edge reads no letter, so its target joins the current level.
std::vector<std::uint32_t> distances_from_start(const Nfa& nfa) {
  std::vector<std::uint32_t> distances(nfa.size(), unreachable);
  std::vector<StateId> level{nfa.start()};
  std::vector<StateId> next;
  for (std::uint32_t distance = 0; !level.empty(); ++distance, level.swap(next)) {
    while (!level.empty()) {
      const StateId state = level.back();
      level.pop_back();
      if (distances[state] != unreachable) continue;
      distances[state] = distance;
      for (const Edge& edge : nfa.edges(state)) {
        (is_epsilon(edge) ? level : next).push_back(edge.target);
      }
    }
  }
  return distances;
}

std::vector<std::uint32_t> distances_to_acceptance(const Nfa& nfa) {
  std::vector<std::uint32_t> distances = distances_from_start(reverse(nfa));
  distances.resize(nfa.size());  // drops the start state that `reverse` adds
  return distances;
}

std::vector<StateId> states_with_distance(std::span<const std::uint32_t> distances) {
  std::vector<StateId> states;
  for (StateId state = 0; state < distances.size(); ++state) {
    if (distances[state] != unreachable) states.push_back(state);
  }
  return states;
}

Nfa restricted(const Nfa& nfa, std::span<const StateId> kept) {
  NfaBuilder part;
  std::vector<StateId> number_of(nfa.size(), unreachable);
  for (const StateId state : kept) number_of[state] = part.add_state();
  assert(number_of[nfa.start()] != unreachable);
  for (const StateId state : kept) {
    if (nfa.is_accepting(state)) part.set_accepting(number_of[state]);
    for (Edge edge : nfa.edges(state)) {
      edge.target = number_of[edge.target];
      if (edge.target != unreachable) part.add_edge(number_of[state], edge);
    }
  }
  return std::move(part).build(number_of[nfa.start()]);
}

NamedNfa trimmed(const NamedNfa& named) {
  const Nfa& nfa = named.nfa;
  const std::vector<std::uint32_t> accept_distance = distances_to_acceptance(nfa);
  std::vector<StateId> kept = states_with_distance(distances_from_start(nfa));
  std::erase_if(kept, [&](StateId state) {
    return accept_distance[state] == unreachable && state != nfa.start();
  });
  return {restricted(nfa, kept), named.names.selected(kept)};
}

NamedDfa reachable_part(NamedDfa named, const Work& work) {
  const Dfa& dfa = named.dfa;
  const ShortestPaths paths(dfa);
  if (paths.order().size() == dfa.size()) return named;
  std::vector<StateId> kept(paths.order().begin(), paths.order().end());
  std::sort(kept.begin(), kept.end());

  Dfa part(dfa.alphabet());
  std::vector<StateId> number_of(dfa.size(), unreachable);
  for (const StateId state : kept) number_of[state] = part.add_state(dfa.label(state));
  for (const StateId state : kept) {
    for (Letter column = 0; column < dfa.alphabet().size(); ++column) {
      part.set_next(number_of[state], column, number_of[dfa.next(state, column)]);
    }
  }
  part.add_start(number_of[dfa.start()]);

  if (shows_steps(work, dfa.size())) {
    std::vector<StateId> dropped;
    for (StateId state = 0; state < dfa.size(); ++state) {
      if (number_of[state] == unreachable) dropped.push_back(state);
    }
    show_note(work, "Unreachable, and dropped: " + named.names.of_set(dropped, ' '));
  }
  return {std::move(part), named.names.selected(kept)};
}

ShortestPaths::ShortestPaths(const Dfa& dfa) : order_{dfa.start()}, arrivals_(dfa.size()) {
  arrivals_[dfa.start()].from = dfa.start();
  for (std::size_t i = 0; i < order_.size(); ++i) {
    for (Letter column = 0; column < dfa.alphabet().size(); ++column) {
      const StateId target = dfa.next(order_[i], column);
      if (arrivals_[target].from != unreachable) continue;
      arrivals_[target] = {order_[i], column};
      order_.push_back(target);
    }
  }
}

Path ShortestPaths::to(StateId state) const {
  assert(arrivals_[state].from != unreachable);
  Path path;
  for (; state != order_.front(); state = arrivals_[state].from) {
    path.push_back(arrivals_[state].column);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace kleene::detail
