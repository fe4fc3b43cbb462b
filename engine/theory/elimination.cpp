// State elimination. Edges carry expressions, and a new start and end are joined on by ε. Removing
// the state x gives each path p → x → q an edge of its own: (p to x)(x to x)*(x to q). In the end
// one edge is left.
#include <set>
#include <utility>

#include "theory/kleene_theorem.hpp"

namespace kleene::detail {
namespace {

// What an edge costs in memory, in units of effort.
constexpr std::size_t edge_cost = 24;

class Graph {
 public:
  Graph(Terms& terms, const Nfa& nfa) : terms_(&terms), start_(nfa.size()), end_(nfa.size() + 1) {
    terms.spend(edge_cost * nfa.size());
    states_.resize(nfa.size() + 2);
    connect(start_, nfa.start(), Terms::empty_word);
    for (StateId state = 0; state < nfa.size(); ++state) {
      for (const auto& [target, term] : direct_terms(terms, nfa, state))
        connect(state, target, term);
      if (nfa.is_accepting(state)) connect(state, end_, Terms::empty_word);
    }
  }

  /// Calls `on_edge(p, q, term)` for each edge that has changed, and returns the neighbours.
  template <class OnEdge>
  std::vector<StateId> remove(StateId x, OnEdge on_edge) {
    const State gone = std::exchange(states_[x], {});
    const Term loops = terms_->star(gone.loop);
    std::vector<StateId> neighbours;
    for (const auto& [p, into] : gone.in.terms) {
      set(x, Terms::empty_set, states_[p].out);
      neighbours.push_back(p);
    }
    for (const auto& [q, out] : gone.out.terms) {
      set(x, Terms::empty_set, states_[q].in);
      neighbours.push_back(q);
    }
    for (const auto& [p, into] : gone.in.terms) {
      for (const auto& [q, out] : gone.out.terms) {
        on_edge(p, q, connect(p, q, terms_->product({into, loops, out})));
      }
    }
    return neighbours;
  }

  /// How much text removing it adds, and then how much is around it, so that chains shrink evenly.
  [[nodiscard]] std::pair<double, double> weight(StateId x) const {
    const State& state = states_[x];
    const auto ins = static_cast<double>(state.in.terms.size());
    const auto outs = static_cast<double>(state.out.terms.size());
    return {state.in.length * (outs - 1) + state.out.length * (ins - 1) +
                length_of(state.loop) * (ins * outs - 1),
            state.in.length + state.out.length};
  }

  [[nodiscard]] Term result() const {
    const std::map<StateId, Term>& last = states_[start_].out.terms;
    return last.empty() ? Terms::empty_set : last.begin()->second;
  }

 private:
  struct Edges {
    std::map<StateId, Term> terms;  // by the state at the other end
    double length = 0;              // of them all
  };
  struct State {
    Edges in, out;
    Term loop = Terms::empty_set;
  };

  [[nodiscard]] double length_of(Term term) const {
    return term <= Terms::empty_word ? 0 : static_cast<double>((*terms_)[term].length);
  }

  void set(StateId other, Term term, Edges& edges) const {
    Term& entry = edges.terms[other];
    edges.length += length_of(term) - length_of(entry);
    entry = term;
    if (term == Terms::empty_set) edges.terms.erase(other);
  }

  Term connect(StateId p, StateId q, Term term) {
    terms_->spend(edge_cost);
    if (p == q) return states_[p].loop = terms_->sum({states_[p].loop, term});
    if (const Term known = states_[p].out.terms[q]; known != Terms::empty_set) {
      term = terms_->sum({known, term});
    }
    set(q, term, states_[p].out);
    set(p, term, states_[q].in);
    return term;
  }

  Terms* terms_;
  StateId start_;
  StateId end_;
  std::vector<State> states_;
};

}  // namespace

Term by_elimination(Terms& terms, const NamedNfa& machine, std::span<const StateId> order,
                    const Conversion& conversion) {
  const StateId size = machine.nfa.size();
  Graph graph(terms, machine.nfa);
  const bool shows = shows_steps(conversion.work, size, most_converted_in_steps);
  Step step{"Removing a state gives each path through it an edge of its own:", {}};
  const auto name = [&](StateId state) {
    return state < size ? machine.names[state] : state == size ? "start" : "end";
  };
  const auto remove = [&](StateId x) {
    std::string heading = shows ? "remove " + name(x) : "";
    return graph.remove(x, [&](StateId p, StateId q, Term term) {
      if (!shows) return;
      step.rows.push_back({std::exchange(heading, ""), name(p) + " → " + name(q),
                           step_text(terms, term, conversion)});
    });
  };

  for (const StateId x : order) remove(x);
  if (order.empty()) {
    std::vector<std::pair<double, double>> weights;
    std::set<std::pair<std::pair<double, double>, StateId>> lightest;
    for (StateId x = 0; x < size; ++x) lightest.emplace(weights.emplace_back(graph.weight(x)), x);
    while (!lightest.empty()) {
      for (const StateId near : remove(lightest.extract(lightest.begin()).value().second)) {
        if (near >= size) continue;
        lightest.erase({weights[near], near});
        lightest.emplace(weights[near] = graph.weight(near), near);
      }
    }
  }
  if (shows) conversion.work.on_step(step);
  return graph.result();
}

}  // namespace kleene::detail
