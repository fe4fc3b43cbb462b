// Both automata are walked from their starts, and each state of the first is paired with one of the
// second. In a DFA the move that reaches a state leaves no choice, so the walk is linear. In an NFA
// it may have to go back and choose again; bisimilarity rules out most choices beforehand.
#include <algorithm>
#include <utility>

#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/refinement.hpp"

namespace kleene::detail {
namespace {

constexpr StateId nobody = unreachable;

// Each state's edges sorted, and each only once.
Nfa normalized(const Nfa& nfa) {
  NfaBuilder sorted;
  sorted.add_states(nfa.size());
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (nfa.is_accepting(state)) sorted.set_accepting(state);
    std::vector<Edge> edges(nfa.edges(state).begin(), nfa.edges(state).end());
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    for (const Edge& edge : edges) sorted.add_edge(state, edge);
  }
  return std::move(sorted).build(nfa.start());
}

bool same_label(const Edge& a, const Edge& b) { return a.kind == b.kind && a.range == b.range; }

bool leaves_a_choice(const Nfa& nfa) {
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (std::ranges::adjacent_find(nfa.edges(state), same_label) != nfa.edges(state).end())
      return true;
  }
  return within_reach(distances_from_start(nfa)).size() < nfa.size();
}

// Only states of one colour can correspond. The right automaton's come after the left one's.
std::vector<StateId> colours_of(const Nfa& left, const Nfa& right, const Work& work) {
  const bool refines = leaves_a_choice(left);
  NfaBuilder both;
  std::vector<StateId> colours;
  for (const Nfa* nfa : {&left, &right}) {
    const StateId first = both.add_states(nfa->size());
    for (StateId state = 0; state < nfa->size(); ++state) {
      colours.push_back(nfa->is_accepting(state) ? 1 : 0);
      if (!refines) continue;
      if (nfa->is_accepting(state)) both.set_accepting(first + state);
      for (Edge edge : nfa->edges(state)) {
        edge.target += first;
        both.add_edge(first + state, edge);
      }
    }
  }
  return refines ? refine(std::move(both).build(0), {}, quietly(work)) : colours;
}

class Pairing {
 public:
  Pairing(const Nfa& left, const Nfa& right, const Work& work)
      : left_(&left),
        right_(&right),
        left_reversed_(reverse(left)),
        colours_(colours_of(left, right, work)),
        partner_(left.size(), nobody),
        taken_(left.size()),
        effort_(longest_effort(work), "these NFAs leave too many choices to test for isomorphism") {
    std::vector<bool> planned(left.size());
    plan_from(left.start(), planned);
    for (StateId state = 0; state < left.size(); ++state) plan_from(state, planned);
  }

  /// The partner of each state, or else nothing, and then `stuck_at` has none.
  std::vector<StateId> find() {
    std::size_t deepest = 0;
    for (std::size_t depth = 0; depth < visits_.size();) {
      deepest = std::max(deepest, depth);
      if (choose_next(visits_[depth])) {
        ++depth;
      } else if (depth-- == 0) {
        stuck_at_ = visits_[deepest].state;
        return {};
      }
    }
    return partner_;
  }

  [[nodiscard]] StateId stuck_at() const { return stuck_at_; }

 private:
  struct Visit {
    StateId state;
    StateId parent = nobody;
    const Edge* edge = nullptr;  // from the parent
    std::size_t tried = 0;
  };

  void plan_from(StateId root, std::vector<bool>& planned) {
    if (planned[root]) return;
    planned[root] = true;
    visits_.push_back({root});
    for (std::size_t i = visits_.size() - 1; i < visits_.size(); ++i) {
      const StateId parent = visits_[i].state;
      for (const Edge& edge : left_->edges(parent)) {
        if (!planned[edge.target]) visits_.push_back({edge.target, parent, &edge});
        planned[edge.target] = true;
      }
    }
  }

  // The `n`th state that the visited one might correspond to.
  [[nodiscard]] StateId candidate(const Visit& visit, std::size_t n) const {
    if (visit.state == left_->start()) return n == 0 ? right_->start() : nobody;
    if (visit.parent == nobody) return n < right_->size() ? static_cast<StateId>(n) : nobody;
    const std::span<const Edge> edges = right_->edges(partner_[visit.parent]);
    const Edge least{visit.edge->kind, visit.edge->range, 0};
    n += static_cast<std::size_t>(std::lower_bound(edges.begin(), edges.end(), least) -
                                  edges.begin());
    return n < edges.size() && same_label(edges[n], least) ? edges[n].target : nobody;
  }

  bool choose_next(Visit& visit) {
    StateId& partner = partner_[visit.state];
    if (partner != nobody) taken_[partner] = false;
    while ((partner = candidate(visit, visit.tried++)) != nobody) {
      effort_.spend();
      if (taken_[partner] || !fits(visit.state)) continue;
      taken_[partner] = true;
      return true;
    }
    visit.tried = 0;
    return false;
  }

  // Both have equally many edges, so it is enough that each of the left one's has a counterpart.
  bool fits(StateId state) {
    const StateId partner = partner_[state];
    if (colours_[state] != colours_[left_->size() + partner]) return false;
    if (left_->edges(state).size() != right_->edges(partner).size()) return false;
    const auto has_counterpart = [&](StateId from, Edge edge, StateId to) {
      effort_.spend();
      if (partner_[from] == nobody || partner_[to] == nobody) return true;
      edge.target = partner_[to];
      const std::span<const Edge> edges = right_->edges(partner_[from]);
      return std::binary_search(edges.begin(), edges.end(), edge);
    };
    for (const Edge& edge : left_->edges(state)) {
      if (!has_counterpart(state, edge, edge.target)) return false;
    }
    return std::ranges::all_of(left_reversed_.edges(state), [&](const Edge& back) {
      return has_counterpart(back.target, back, state);
    });
  }

  const Nfa* left_;
  const Nfa* right_;
  Nfa left_reversed_;
  std::vector<StateId> colours_;
  std::vector<Visit> visits_;
  std::vector<StateId> partner_;
  std::vector<bool> taken_;
  StateId stuck_at_ = 0;
  StepBudget effort_;
};

std::string differing_count(const Nfa& left, const Nfa& right) {
  const auto accepting_count = [](const Nfa& nfa) {
    std::size_t count = 0;
    for (StateId state = 0; state < nfa.size(); ++state) count += nfa.is_accepting(state) ? 1 : 0;
    return count;
  };
  const auto sentence = [](const char* what, std::size_t first, std::size_t second) {
    return std::string("the numbers of ") + what + " differ: " + std::to_string(first) + " and " +
           std::to_string(second);
  };
  if (left.size() != right.size()) return sentence("states", left.size(), right.size());
  if (accepting_count(left) != accepting_count(right)) {
    return sentence("accepting states", accepting_count(left), accepting_count(right));
  }
  if (left.all_edges().size() == right.all_edges().size()) return "";
  return sentence("moves", left.all_edges().size(), right.all_edges().size());
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

Isomorphism find_isomorphism(const Automaton& left, const Automaton& right, const Work& work) {
  using namespace detail;
  const Columns columns = Columns::of({&left, &right}, work);
  NamedNfa first = to_nfa(left, columns, work);
  first.nfa = normalized(first.nfa);
  const Nfa second = normalized(to_nfa(right, columns, work).nfa);
  if (std::string reason = differing_count(first.nfa, second); !reason.empty()) {
    return {{}, std::move(reason)};
  }
  Pairing pairing(first.nfa, second, work);
  if (std::vector<StateId> mapping = pairing.find(); !mapping.empty())
    return {std::move(mapping), ""};
  return {{}, "no state of the second can stand for " + first.names[pairing.stuck_at()]};
}

}  // namespace kleene
