// NFA simulation: all the states that the NFA could be in are carried along the text, as threads in
// order of preference. A state is visited once a position, so a byte takes time at most
// proportional to the NFA. Each thread has slots: where it began, and where its groups are.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "automata/nfa.hpp"
#include "automata/search_config.hpp"
#include "automata/visited_states.hpp"
#include "exec/input.hpp"
#include "exec/window.hpp"

namespace kleene::detail {

class PikeVm {
 public:
  /// The NFA must read in the task's direction, and outlive this.
  PikeVm(const Nfa& nfa, SearchConfig config, std::size_t slot_count = 1);

  /// If given, `accepted` is set for every position at which the NFA accepts.
  SearchResult run(Input& input, SearchWindow window, std::vector<bool>* accepted = nullptr);

  /// As `run`, for the search that follows the last one in the same text. The threads that outlived
  /// the last match are known to fail. They are carried along to block their states, so that no
  /// stretch of text is read in vain more often than there are states.
  SearchResult run_next(Input& input, SearchWindow window);
  void forget_failures() { failed_position_ = nowhere; }

  /// From now on slot i, for i from 1, holds what the NFA saves in its slot `shift + i`.
  void shift_slots(std::size_t shift) { slot_shift_ = shift; }
  /// The slots of the best thread at the last match.
  [[nodiscard]] std::span<const std::size_t> slots() const { return matched_slots_; }

 private:
  struct Threads {
    std::vector<StateId> states;
    std::vector<std::size_t> slots;  // slot_count_ for each state
    std::size_t failed_count = 0;    // this many of the first

    [[nodiscard]] bool any_alive() const { return states.size() > failed_count; }
    void clear();
  };

  // An edge still to be followed, or without one, a slot to be put back.
  struct Pending {
    const Edge* edge;
    std::size_t slot;
    std::size_t value;
  };

  SearchResult simulate(Input& input, SearchWindow window, std::size_t position,
                        std::vector<bool>* accepted);
  bool step(Input& input, std::size_t position, bool adds_start);
  bool advance(StateId state, Input& input, std::size_t position, bool had_match);
  const Edge* visit(StateId state);
  bool take(const Edge& edge, Input& input, std::size_t position);
  void insert_failed_threads();

  const Nfa* nfa_;
  SearchConfig config_;
  std::size_t slot_count_;
  std::size_t slot_shift_ = 0;
  Threads current_;
  Threads next_;
  VisitedStates in_closure_;
  Symbol symbol_ = 0;
  std::vector<Pending> pending_;
  std::vector<std::size_t> slots_;  // of the thread that is being advanced
  std::vector<std::size_t> matched_slots_;

  bool carries_failures_ = false;
  std::vector<StateId> failed_states_;
  std::size_t failed_position_ = nowhere;
};

}  // namespace kleene::detail
