// The move and the ε-closure of the subset construction; see subset.hpp.
#include "automata/subset.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace kleene::detail {

SubsetStep::SubsetStep(const Nfa& nfa, Alphabet alphabet, StepBudget* step_budget)
    : nfa_(&nfa),
      in_closure_(nfa.size()),
      alphabet_(std::move(alphabet)),
      step_budget_(step_budget) {}

Subset SubsetStep::start() {
  Subset subset{.states = {nfa_->start()}};
  epsilon_closure(subset);
  return subset;
}

void SubsetStep::step(const Subset& from, Letter letter, Subset& to) {
  assert(&from != &to);
  begin_step();
  move(from, letter, to);
  epsilon_closure(to);
  end_step();
}

void SubsetStep::move(const Subset& from, Letter letter, Subset& to) {
  const Symbol symbol = alphabet_[letter].first;  // all symbols of a letter behave alike
  to.states.clear();
  for (const StateId state : from.states) {
    for (const Edge& edge : visit(state)) {
      if (edge.reads(symbol)) to.states.push_back(edge.target);
    }
  }
}

// A breadth-first search along the edges that read nothing. The set itself serves as the queue.
void SubsetStep::epsilon_closure(Subset& subset) {
  std::vector<StateId>& states = subset.states;
  in_closure_.clear();
  std::erase_if(states, [&](StateId state) { return !in_closure_.insert(state); });  // duplicates
  subset.label = rejecting;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (nfa_->is_accepting(states[i])) subset.label = accepting;
    for (const Edge& edge : visit(states[i])) {
      assert(edge.kind != Edge::Kind::assertion);
      if (edge.kind != Edge::Kind::letters && in_closure_.insert(edge.target)) {
        states.push_back(edge.target);
      }
    }
  }
  std::ranges::sort(states);
}

}  // namespace kleene::detail
