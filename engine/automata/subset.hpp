// One step of the subset construction (Rabin and Scott), as the textbook has it.
//
// After reading a word, an NFA can be in any of a set of states. The subset construction takes
// such sets as the states of a DFA. The step from a set on a letter has two parts:
//
//   move       collect the targets of all edges that leave the set and read the letter;
//   ε-closure  add every state that those targets reach without reading.
//
// determinize.hpp repeats the step until no new set appears. search_step.hpp extends the step to
// searching a text.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "automata/visited_states.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// A state of the DFA: a set of states of the NFA.
struct Subset {
  std::vector<StateId> states;  ///< Sorted, so that equal sets are equal vectors.
  Label label = rejecting;      ///< `accepting` if one of the states accepts.
};

class SubsetStep {
 public:
  /// The NFA must outlive this object. If `step_budget` is given, each step is charged to it.
  SubsetStep(const Nfa& nfa, Alphabet alphabet, StepBudget* step_budget = nullptr);

  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }

  /// The ε-closure of the NFA's start state.
  [[nodiscard]] Subset start();

  /// Sets `to` to the ε-closure of the move from `from` on `letter`. The NFA must have no
  /// assertions. Passing the same `to` again reuses its memory.
  void step(const Subset& from, Letter letter, Subset& to);

 protected:
  /// The edges that leave a state. Looking at them counts as work of the current step.
  std::span<const Edge> visit(StateId state) {
    const std::span<const Edge> edges = nfa_->edges(state);
    work_ += 1 + edges.size();
    return edges;
  }
  void begin_step() { work_ = 0; }
  /// Charges the step's work to the budget, which throws Error once it is used up.
  void end_step() {
    if (step_budget_ != nullptr) step_budget_->spend(work_);
  }

  const Nfa* nfa_;
  VisitedStates in_closure_;

 private:
  void move(const Subset& from, Letter letter, Subset& to);
  void epsilon_closure(Subset& subset);

  Alphabet alphabet_;
  StepBudget* step_budget_;
  std::size_t work_ = 0;  // the states and edges that the current step has looked at
};

}  // namespace kleene::detail
