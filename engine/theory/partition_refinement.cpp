// Partition refinement in rounds: Moore's algorithm on a DFA, and bisimulation on an NFA.
//
// The partition ∼0 separates accepting from rejecting states. Two states stay together in ∼k+1 if
// they are together in ∼k and have the same signature. A state's signature is the set of pairs
// (letter, ∼k-class of the target) over its edges. The rounds end when no class splits.
//
// When a class splits, one part keeps the class's number. So a state's signature changes only if
// one of its successors has just been renumbered. Such a state is called dirty, and a round looks
// at no others.
#include "theory/partition_refinement.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <utility>

#include "automata/visited_states.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/remove_epsilon.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

using Signature = std::vector<std::pair<Letter, StateId>>;

// ε is given the letter `unreachable`, which no column has.
Signature signature_of(const Nfa& nfa, StateId state, std::span<const StateId> class_of) {
  Signature signature;
  signature.reserve(nfa.edges(state).size());
  for (const Edge& edge : nfa.edges(state)) {
    signature.emplace_back(is_epsilon(edge) ? unreachable : column_of(edge), class_of[edge.target]);
  }
  std::sort(signature.begin(), signature.end());
  signature.erase(std::unique(signature.begin(), signature.end()), signature.end());
  return signature;
}

class Refinement {
 public:
  explicit Refinement(const Nfa& nfa)
      : nfa_(&nfa), reversed_(reverse(nfa)), dirty_(nfa.size()), seen_(nfa.size()) {
    std::iota(dirty_.begin(), dirty_.end(), StateId{0});
    for (const StateId state : dirty_) {
      class_of_.push_back(nfa.is_accepting(state) == nfa.is_accepting(0) ? 0 : 1);
      if (class_of_.back() == sizes_.size()) sizes_.push_back(0);
      ++sizes_[class_of_.back()];
    }
  }

  [[nodiscard]] const std::vector<StateId>& class_of() const { return class_of_; }
  [[nodiscard]] std::size_t class_count() const { return sizes_.size(); }

  // Goes from ∼k to ∼k+1. Returns whether any class split.
  bool next_round() {
    std::sort(dirty_.begin(), dirty_.end(),
              [&](StateId p, StateId q) { return class_of_[p] < class_of_[q]; });
    std::vector<std::pair<StateId, StateId>> renumbered;
    for (auto begin = dirty_.begin(), end = begin; begin != dirty_.end(); begin = end) {
      while (end != dirty_.end() && class_of_[*end] == class_of_[*begin]) ++end;
      split({begin, end}, renumbered);
    }

    dirty_.clear();
    seen_.clear();
    for (const auto& [state, new_class] : renumbered) {
      class_of_[state] = new_class;
      for (const Edge& back : reversed_.edges(state)) {
        if (seen_.insert(back.target)) dirty_.push_back(back.target);
      }
    }
    return !renumbered.empty();
  }

 private:
  // Splits one class by the signatures of its dirty states, and appends (state, new class) to
  // `renumbered` for each state that leaves. The states that are not dirty keep the class's number.
  // If all are dirty, the largest group keeps it.
  void split(std::span<const StateId> dirty, std::vector<std::pair<StateId, StateId>>& renumbered) {
    const StateId old_class = class_of_[dirty.front()];
    assert(dirty.size() <= sizes_[old_class]);
    if (sizes_[old_class] == 1) return;
    std::map<Signature, std::vector<StateId>> groups;
    for (const StateId state : dirty) {
      groups[signature_of(*nfa_, state, class_of_)].push_back(state);
    }
    if (dirty.size() == sizes_[old_class]) {
      groups.erase(std::max_element(groups.begin(), groups.end(), [](const auto& a, const auto& b) {
        return a.second.size() < b.second.size();
      }));
    }
    for (const auto& [signature, group] : groups) {
      for (const StateId state : group) renumbered.emplace_back(state, sizes_.size());
      sizes_[old_class] -= group.size();
      sizes_.push_back(group.size());
    }
  }

  const Nfa* nfa_;
  Nfa reversed_;
  std::vector<StateId> class_of_;
  std::vector<std::size_t> sizes_;  // of each class
  std::vector<StateId> dirty_;      // the states whose signatures have changed
  VisitedStates seen_;
};

}  // namespace

std::vector<StateId> refine(const Nfa& nfa, const StateNames& names, const Work& work) {
  Refinement refinement(nfa);
  const bool show_steps = shows_steps(work, nfa.size());
  Step step{"States stay together while each letter takes them to the same classes:", {}};
  for (bool has_split = true;; has_split = refinement.next_round()) {
    if (show_steps) {
      step.rows.push_back(
          {"∼" + std::to_string(step.rows.size()),
           partition_text(refinement.class_of(), names) + (has_split ? "" : "  (nothing splits)")});
    }
    if (!has_split) break;
    report_progress(work, refinement.class_count());
  }
  if (show_steps) work.on_step(step);
  return refinement.class_of();
}

std::vector<std::vector<StateId>> members_of(std::span<const StateId> class_of) {
  std::vector<std::vector<StateId>> members;
  std::vector<StateId> index_of(class_of.size(), unreachable);
  for (StateId state = 0; state < class_of.size(); ++state) {
    assert(class_of[state] < class_of.size());
    StateId& index = index_of[class_of[state]];
    if (index == unreachable) {
      index = static_cast<StateId>(members.size());
      members.emplace_back();
    }
    members[index].push_back(state);
  }
  return members;
}

std::string partition_text(std::span<const StateId> class_of, const StateNames& names) {
  std::string text;
  for (const std::vector<StateId>& members : members_of(class_of)) {
    if (text.size() > max_listing_bytes) return text + " …";
    text += (text.empty() ? "" : " ") + names.of_set(members, ' ');
  }
  return text;
}

NamedNfa merge_bisimilar(const NamedNfa& named, const Work& work) {
  const Nfa& nfa = named.nfa;
  assert(std::ranges::none_of(nfa.all_edges(), is_epsilon));
  std::vector<StateId> merged_into = refine(nfa, named.names, work);
  const std::vector<std::vector<StateId>> classes = members_of(merged_into);
  NfaBuilder merged;
  StateNames names;
  for (const std::vector<StateId>& members : classes) {
    const StateId state = merged.add_state();
    for (const StateId member : members) merged_into[member] = state;
    if (nfa.size() <= max_named_states) names.list.push_back(merged_name(members, named.names));
  }
  for (StateId state = 0; state < classes.size(); ++state) {
    const StateId member = classes[state].front();
    if (nfa.is_accepting(member)) merged.set_accepting(state);
    for (const auto& [column, target] : signature_of(nfa, member, merged_into)) {
      merged.add_edge(state, edge_on(column, target));
    }
  }
  return {std::move(merged).build(merged_into[nfa.start()]), std::move(names)};
}

}  // namespace kleene::detail

namespace kleene {

Automaton reduce(const Automaton& automaton, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  const detail::NamedNfa direct =
      without_epsilon(to_nfa(automaton, columns, work), detail::max_edge_visits(work), work);
  return to_automaton(merge_bisimilar(direct, work), columns);
}

}  // namespace kleene
