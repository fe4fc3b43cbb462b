// Building and reversing an NFA; see nfa.hpp.
#include "automata/nfa.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace kleene::detail {

StateId NfaBuilder::add_states(std::size_t count) {
  const std::size_t first = accepting_.size();
  accepting_.resize(first + count);
  return static_cast<StateId>(first);
}

// A counting sort by source. It is stable, so each state's edges keep their order of preference.
Nfa NfaBuilder::build(StateId start) && {
  assert(start < accepting_.size());
  assert(std::ranges::all_of(edges_, [&](const SourcedEdge& added) {
    return added.source < accepting_.size() && added.edge.target < accepting_.size();
  }));
  Nfa nfa;
  nfa.start_ = start;
  nfa.first_edge_.resize(accepting_.size() + 1);
  nfa.accepting_ = std::move(accepting_);
  for (const SourcedEdge& added : edges_) ++nfa.first_edge_[added.source];
  std::partial_sum(nfa.first_edge_.begin(), nfa.first_edge_.end(), nfa.first_edge_.begin());
  nfa.edges_.resize(edges_.size());
  for (std::size_t i = edges_.size(); i-- > 0;) {
    nfa.edges_[--nfa.first_edge_[edges_[i].source]] = edges_[i].edge;
  }
  return nfa;
}

Nfa reverse(const Nfa& nfa) {
  NfaBuilder reversed;
  reversed.add_states(nfa.size());
  const StateId start = reversed.add_state();
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (nfa.is_accepting(state)) reversed.add_edge(start, Edge::epsilon(state));
    for (Edge edge : nfa.edges(state)) {
      const StateId source = std::exchange(edge.target, state);
      reversed.add_edge(source, edge);
    }
  }
  reversed.set_accepting(nfa.start());
  return std::move(reversed).build(start);
}

}  // namespace kleene::detail
