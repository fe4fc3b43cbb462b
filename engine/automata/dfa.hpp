// A deterministic finite automaton, as a table with a row for each state and a column for each
// letter. The constructions work on this form; exec/dfa_table.hpp has the form that searches run.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/nfa.hpp"

namespace kleene::detail {

/// What a state outputs. A DFA for a language uses only these two labels; a DFA for a search has
/// more (see search_step.hpp). Minimization keeps states with different labels apart.
using Label = std::uint32_t;
inline constexpr Label rejecting = 0;
inline constexpr Label accepting = 1;

/// How large a construction may let its DFA grow.
struct Budget {
  std::size_t states = std::numeric_limits<StateId>::max() - 1;
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
  /// If set, it is called with the number of states at each check, to report progress.
  const std::function<void(std::size_t)>* watcher = nullptr;

  [[nodiscard]] bool allows(std::size_t states_made, std::size_t bytes_taken) const {
    if (watcher != nullptr) (*watcher)(states_made);
    return states_made <= states && bytes_taken <= bytes;
  }
};

/// A complete DFA: every state has a move on every letter.
class Dfa {
 public:
  explicit Dfa(Alphabet alphabet) : alphabet_(std::move(alphabet)) {}

  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
  [[nodiscard]] StateId size() const { return static_cast<StateId>(labels_.size()); }
  [[nodiscard]] std::size_t bytes() const { return (moves_.size() + size()) * sizeof(StateId); }

  /// A DFA for a search has a start for each LookContext. A DFA for a language has only one.
  [[nodiscard]] std::span<const StateId> starts() const { return starts_; }
  [[nodiscard]] StateId start() const {
    assert(!starts_.empty());
    return starts_.front();
  }

  [[nodiscard]] Label label(StateId state) const {
    assert(state < size());
    return labels_[state];
  }
  [[nodiscard]] bool is_accepting(StateId state) const { return label(state) == accepting; }
  [[nodiscard]] StateId next(StateId state, Letter letter) const {
    assert(state < size() && letter < alphabet_.size());
    return moves_[std::size_t{state} * alphabet_.size() + letter];
  }

  /// The new state loops on every letter until `set_next` says otherwise.
  StateId add_state(Label label) {
    moves_.insert(moves_.end(), alphabet_.size(), size());
    labels_.push_back(label);
    return size() - 1;
  }
  void add_start(StateId state) {
    assert(state < size());
    starts_.push_back(state);
  }
  void set_label(StateId state, Label label) {
    assert(state < size());
    labels_[state] = label;
  }
  /// The target may be a state that is added later.
  void set_next(StateId state, Letter letter, StateId target) {
    assert(state < size() && letter < alphabet_.size());
    moves_[std::size_t{state} * alphabet_.size() + letter] = target;
  }

  /// Whether the state rejects and all its moves lead back to it. A minimal DFA has at most one.
  [[nodiscard]] bool is_dead(StateId state) const {
    for (Letter letter = 0; letter < alphabet_.size(); ++letter) {
      if (next(state, letter) != state) return false;
    }
    return label(state) == rejecting;
  }

  friend bool operator==(const Dfa&, const Dfa&) = default;

 private:
  Alphabet alphabet_;
  std::vector<StateId> starts_;
  std::vector<Label> labels_;
  std::vector<StateId> moves_;  // the table, row by row
};

}  // namespace kleene::detail
