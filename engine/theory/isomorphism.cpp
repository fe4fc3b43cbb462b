// Both automata are walked from their starts, and each state of the first is paired with one of the
// second. In a DFA the move that reaches a state leaves no choice, so the walk is linear. In an NFA
// it may have to go back and choose again; bisimilarity rules out most choices beforehand.
#include <algorithm>
#include <utility>

#include "theory/limits.hpp"
#include "theory/partition_refinement.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

constexpr StateId no_state = unreachable;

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

bool needs_backtracking(const Nfa& nfa) {
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (std::ranges::adjacent_find(nfa.edges(state), same_label) != nfa.edges(state).end())
      return true;
  }
  return states_with_distance(distances_from_start(nfa)).size() < nfa.size();
}

// Only states of one colour can correspond. The right automaton's come after the left one's.
std::vector<StateId> colours_of(const Nfa& left, const Nfa& right, const Work& work) {
  const bool refines = needs_backtracking(left);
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
  return refines ? refine(std::move(both).build(0), {}, without_steps(work)) : colours;
}

class IsomorphismSearch {
 public:
  IsomorphismSearch(const Nfa& left, const Nfa& right, const Work& work)
      : left_(&left),
        right_(&right),
        left_reversed_(reverse(left)),
        colours_(colours_of(left, right, work)),
        image_(left.size(), no_state),
        is_image_(left.size()),
        step_budget_(max_edge_visits(work),
                     "these NFAs leave too many choices to test for isomorphism") {
    std::vector<bool> is_listed(left.size());
    add_visits_from(left.start(), is_listed);
    for (StateId state = 0; state < left.size(); ++state) add_visits_from(state, is_listed);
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
    return image_;
  }

  [[nodiscard]] StateId stuck_at() const { return stuck_at_; }

 private:
  struct Visit {
    StateId state;
    StateId parent = no_state;
    const Edge* edge = nullptr;  // from the parent
    std::size_t tried = 0;
  };

  void add_visits_from(StateId root, std::vector<bool>& is_listed) {
    if (is_listed[root]) return;
    is_listed[root] = true;
    visits_.push_back({root});
    for (std::size_t i = visits_.size() - 1; i < visits_.size(); ++i) {
      const StateId parent = visits_[i].state;
      for (const Edge& edge : left_->edges(parent)) {
        if (!is_listed[edge.target]) visits_.push_back({edge.target, parent, &edge});
        is_listed[edge.target] = true;
      }
    }
  }

  // The `n`th state that the visited one might correspond to.
  [[nodiscard]] StateId candidate(const Visit& visit, std::size_t n) const {
    if (visit.state == left_->start()) return n == 0 ? right_->start() : no_state;
    if (visit.parent == no_state) return n < right_->size() ? static_cast<StateId>(n) : no_state;
    const std::span<const Edge> edges = right_->edges(image_[visit.parent]);
    const Edge first_with_label{visit.edge->kind, visit.edge->range, 0};
    n += static_cast<std::size_t>(std::lower_bound(edges.begin(), edges.end(), first_with_label) -
                                  edges.begin());
    return n < edges.size() && same_label(edges[n], first_with_label) ? edges[n].target : no_state;
  }

  bool choose_next(Visit& visit) {
    StateId& image = image_[visit.state];
    if (image != no_state) is_image_[image] = false;
    while ((image = candidate(visit, visit.tried++)) != no_state) {
      step_budget_.spend();
      if (is_image_[image] || !is_consistent(visit.state)) continue;
      is_image_[image] = true;
      return true;
    }
    visit.tried = 0;
    return false;
  }

  // Both have equally many edges, so it is enough that each of the left one's has a counterpart.
  bool is_consistent(StateId state) {
    const StateId image = image_[state];
    if (colours_[state] != colours_[left_->size() + image]) return false;
    if (left_->edges(state).size() != right_->edges(image).size()) return false;
    const auto has_counterpart = [&](StateId from, Edge edge, StateId to) {
      step_budget_.spend();
      if (image_[from] == no_state || image_[to] == no_state) return true;
      edge.target = image_[to];
      const std::span<const Edge> edges = right_->edges(image_[from]);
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
  std::vector<StateId> image_;
  std::vector<bool> is_image_;
  StateId stuck_at_ = 0;
  StepBudget step_budget_;
};

std::string describe_count_mismatch(const Nfa& left, const Nfa& right) {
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
  const AlphabetPartition columns = AlphabetPartition::of({&left, &right}, work);
  NamedNfa first = to_nfa(left, columns, work);
  first.nfa = normalized(first.nfa);
  const Nfa second = normalized(to_nfa(right, columns, work).nfa);
  if (std::string reason = describe_count_mismatch(first.nfa, second); !reason.empty()) {
    return {{}, std::move(reason)};
  }
  IsomorphismSearch search(first.nfa, second, work);
  if (std::vector<StateId> mapping = search.find(); !mapping.empty())
    return {std::move(mapping), ""};
  return {{}, "no state of the second can stand for " + first.names[search.stuck_at()]};
}

}  // namespace kleene
