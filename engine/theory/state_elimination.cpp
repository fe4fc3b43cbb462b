// From an automaton to an expression, by state elimination (Brzozowski and McCluskey).
//
// The automaton becomes a generalized NFA, whose edges carry expressions. A new start state and a
// new end state are joined to it by ε. Removing a state x replaces each path p → x → q by one edge,
// labelled (p to x)(x to x)*(x to q). When all old states are gone, the edge from start to end
// carries the answer.
#include <cassert>
#include <set>
#include <utility>

#include "theory/kleene_theorem.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

// An edge is charged this many steps for its memory.
constexpr std::size_t steps_per_edge = 24;

class GeneralizedNfa {
 public:
  GeneralizedNfa(TermPool& terms, const Nfa& nfa)
      : terms_(&terms), start_(nfa.size()), end_(nfa.size() + 1) {
    terms.spend(steps_per_edge * nfa.size());
    states_.resize(nfa.size() + 2);
    connect(start_, nfa.start(), TermPool::empty_word);
    for (StateId state = 0; state < nfa.size(); ++state) {
      for (const auto& [target, term] : direct_terms(terms, nfa, state))
        connect(state, target, term);
      if (nfa.is_accepting(state)) connect(state, end_, TermPool::empty_word);
    }
  }

  // Removes x, and returns its former neighbours. Calls `on_edge(p, q, term)` for each edge that
  // changes.
  template <class OnEdge>
  std::vector<StateId> remove(StateId x, OnEdge on_edge) {
    assert(x != start_ && x != end_);
    const State removed = std::exchange(states_[x], {});
    const Term loops = terms_->star(removed.loop);
    std::vector<StateId> neighbours;
    for (const auto& [p, into] : removed.in.terms) {
      set_edge(x, TermPool::empty_set, states_[p].out);
      neighbours.push_back(p);
    }
    for (const auto& [q, out] : removed.out.terms) {
      set_edge(x, TermPool::empty_set, states_[q].in);
      neighbours.push_back(q);
    }
    for (const auto& [p, into] : removed.in.terms) {
      for (const auto& [q, out] : removed.out.terms) {
        on_edge(p, q, connect(p, q, terms_->product({into, loops, out})));
      }
    }
    return neighbours;
  }

  // The state with the lowest weight is removed first. The first number is how much text its
  // removal adds. The second, the length of its labels, breaks ties so that a chain shrinks evenly.
  [[nodiscard]] std::pair<double, double> weight(StateId x) const {
    const State& state = states_[x];
    const auto in_degree = static_cast<double>(state.in.terms.size());
    const auto out_degree = static_cast<double>(state.out.terms.size());
    return {state.in.length * (out_degree - 1) + state.out.length * (in_degree - 1) +
                length_of(state.loop) * (in_degree * out_degree - 1),
            state.in.length + state.out.length};
  }

  [[nodiscard]] Term result() const {
    const std::map<StateId, Term>& last = states_[start_].out.terms;
    assert(last.empty() || last.begin()->first == end_);
    return last.empty() ? TermPool::empty_set : last.begin()->second;
  }

 private:
  struct Edges {
    std::map<StateId, Term> terms;  // by the state at the other end
    double length = 0;              // of all those terms together
  };
  struct State {
    Edges in, out;
    Term loop = TermPool::empty_set;
  };

  // ∅ and ε vanish in a product, so they count as nothing.
  [[nodiscard]] double length_of(Term term) const {
    return term <= TermPool::empty_word ? 0 : static_cast<double>((*terms_)[term].length);
  }

  // Sets the label of the edge to or from `other`. The label ∅ removes the edge.
  void set_edge(StateId other, Term term, Edges& edges) const {
    Term& entry = edges.terms[other];
    edges.length += length_of(term) - length_of(entry);
    entry = term;
    if (term == TermPool::empty_set) edges.terms.erase(other);
  }

  // Adds `term` as an alternative to the edge from p to q, and returns the edge's new label.
  Term connect(StateId p, StateId q, Term term) {
    terms_->spend(steps_per_edge);
    if (p == q) return states_[p].loop = terms_->sum({states_[p].loop, term});
    if (const Term known = states_[p].out.terms[q]; known != TermPool::empty_set) {
      term = terms_->sum({known, term});
    }
    set_edge(q, term, states_[p].out);
    set_edge(p, term, states_[q].in);
    return term;
  }

  TermPool* terms_;
  StateId start_;
  StateId end_;
  std::vector<State> states_;
};

}  // namespace

Term by_elimination(TermPool& terms, const NamedNfa& named, std::span<const StateId> order,
                    const ConversionContext& context) {
  const StateId size = named.nfa.size();
  assert(order.empty() || order.size() == size);
  GeneralizedNfa graph(terms, named.nfa);
  const bool show_steps = shows_steps(context.work, size, max_shown_conversion_states);
  Step step{"Removing a state gives each path through it an edge of its own:", {}};
  const auto name = [&](StateId state) {
    return state < size ? named.names[state] : state == size ? "start" : "end";
  };
  const auto remove = [&](StateId x) {
    std::string heading = show_steps ? "remove " + name(x) : "";
    return graph.remove(x, [&](StateId p, StateId q, Term term) {
      if (!show_steps) return;
      step.rows.push_back(
          {std::exchange(heading, ""), name(p) + " → " + name(q), step_text(terms, term, context)});
    });
  };

  for (const StateId x : order) remove(x);
  if (order.empty()) {
    std::vector<std::pair<double, double>> weights;
    std::set<std::pair<std::pair<double, double>, StateId>> by_weight;
    for (StateId x = 0; x < size; ++x) by_weight.emplace(weights.emplace_back(graph.weight(x)), x);
    while (!by_weight.empty()) {
      for (const StateId neighbour : remove(by_weight.extract(by_weight.begin()).value().second)) {
        if (neighbour >= size) continue;
        by_weight.erase({weights[neighbour], neighbour});
        by_weight.emplace(weights[neighbour] = graph.weight(neighbour), neighbour);
      }
    }
  }
  if (show_steps) context.work.on_step(step);
  return graph.result();
}

}  // namespace kleene::detail
