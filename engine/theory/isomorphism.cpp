// Isomorphism of automata, by a backtracking search with colour refinement.
//
// The search visits the states of the left automaton breadth first, and maps each to a state of the
// right one, its image. In a DFA, the move that reaches a state determines its image, so the search
// takes linear time. In an NFA there may be several candidates, and the search may have to
// backtrack. Bisimulation rules out most candidates beforehand: a state and its image must be
// bisimilar.
#include <algorithm>
#include <cassert>
#include <utility>

#include "theory/limits.hpp"
#include "theory/partition_refinement.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

constexpr StateId no_state = unreachable;

// Sorts each state's edges and removes duplicates, so that edges can be found by binary search.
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

// Whether a state can have several candidate images: two edges of one state share a label, or a
// state is unreachable. The NFA must be normalized.
bool needs_backtracking(const Nfa& nfa) {
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (std::ranges::adjacent_find(nfa.edges(state), same_label) != nfa.edges(state).end())
      return true;
  }
  return states_with_distance(distances_from_start(nfa)).size() < nfa.size();
}

// A colour for each left state, followed by one for each right state. A state and its image have
// the same colour. The colours are the bisimulation classes if the search may backtrack, and
// otherwise just tell accepting from rejecting states.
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

// Both NFAs must be normalized, and have equally many states and edges.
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
    assert(left.size() == right.size());
    assert(left.all_edges().size() == right.all_edges().size());
    std::vector<bool> is_listed(left.size());
    add_visits_from(left.start(), is_listed);
    for (StateId state = 0; state < left.size(); ++state) add_visits_from(state, is_listed);
  }

  // Returns the image of each left state. If there is no isomorphism, it returns an empty vector,
  // and `stuck_at` gives the furthest state for which no image was found.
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
  // One level of the search: a left state, and the edge by which it is first reached.
  struct Visit {
    StateId state;
    StateId parent = no_state;
    const Edge* edge = nullptr;  // from the parent
    std::size_t tried = 0;       // the number of candidates tried so far
  };

  // Appends a visit for each new state that `root` reaches, breadth first.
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

  // The `n`th candidate for the image of the visited state, or `no_state` if there are no more.
  [[nodiscard]] StateId candidate(const Visit& visit, std::size_t n) const {
    assert(visit.parent == no_state || image_[visit.parent] != no_state);
    if (visit.state == left_->start()) return n == 0 ? right_->start() : no_state;
    if (visit.parent == no_state) return n < right_->size() ? static_cast<StateId>(n) : no_state;
    const std::span<const Edge> edges = right_->edges(image_[visit.parent]);
    const Edge first_with_label{visit.edge->kind, visit.edge->range, 0};
    n += static_cast<std::size_t>(std::lower_bound(edges.begin(), edges.end(), first_with_label) -
                                  edges.begin());
    return n < edges.size() && same_label(edges[n], first_with_label) ? edges[n].target : no_state;
  }

  // Maps the visited state to its next consistent candidate. If none is left, it resets the visit
  // and returns false.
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

  // Whether the state's image agrees with the images chosen so far. Both automata have equally many
  // edges, so it is enough that each left edge has a counterpart on the right.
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
  std::vector<StateId> image_;  // for each left state
  std::vector<bool> is_image_;  // for each right state
  StateId stuck_at_ = 0;
  StepBudget step_budget_;
};

// Returns an empty string if the numbers of states, accepting states and moves all agree.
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
