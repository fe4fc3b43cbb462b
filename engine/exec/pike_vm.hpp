// Pike's VM: NFA simulation that tracks capture groups and which match is preferred.
//
// All the states that the NFA could be in are carried along the text, as threads in order of
// preference. If two threads reach the same state, only the preferred one goes on. So a byte takes
// time at most proportional to the NFA's size. Each thread has slots, which hold where its match
// began and where its groups are. This is the slowest engine, but it works for every pattern.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "automata/nfa.hpp"
#include "automata/search_config.hpp"
#include "automata/visited_states.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"
#include "exec/window.hpp"

namespace kleene::detail {

/// Where the threads of a run have passed look-arounds that have groups. Each thread's passes form
/// a linked list, from the latest back.
struct LookAroundTrail {
  struct Pass {
    std::size_t index;  ///< Of the look-around.
    std::size_t position;
    std::size_t previous;  ///< In `passes`, or `nowhere`.
  };

  std::span<const Program::LookAround> look_arounds;
  std::vector<Pass> passes;
};

class PikeVm {
 public:
  /// The NFA must read in the search's direction, and outlive this object. `slot_count` is the
  /// number of slots of each thread; the first is `origin_slot`.
  PikeVm(const Nfa& nfa, SearchConfig config, std::size_t slot_count = 1);

  /// If given, `accepted` is set for every position at which the NFA accepts.
  SearchResult run(Input& input, SearchWindow window, std::vector<bool>* accepted = nullptr);

  /// As `run`, for the next of a series of forward searches in one text.
  ///
  /// A search may read far past its match before it knows that no better one exists. If each search
  /// read that text again, the series would take quadratic time. But the threads that outlived the
  /// last match are known to fail. They are carried along in front of the new threads, and keep
  /// those out of their states. So no byte is read in vain more often than the NFA has states.
  SearchResult run_next(Input& input, SearchWindow window);
  /// Must be called before a series of `run_next` starts on another text.
  void forget_failures() { failed_position_ = nowhere; }

  /// From now on slot i, for i from 1, holds what the NFA saves in its slot `shift + i`. Several
  /// runs with few slots can thus find many groups.
  void shift_slots(std::size_t shift) { slot_shift_ = shift; }
  /// The slots of the best thread at the last match.
  [[nodiscard]] std::span<const std::size_t> slots() const { return matched_slots_; }

  /// Reads a match again, and returns the last pass of the best thread, or `nowhere`. The VM must
  /// have two slots, and is good for nothing else from then on.
  std::size_t trace(Input& input, Span match, LookAroundTrail& trail);

 private:
  struct Threads {
    std::vector<StateId> states;
    std::vector<std::size_t> slots;  // slot_count_ for each state
    std::size_t failed_count = 0;    // this many threads at the front are known to fail

    [[nodiscard]] bool any_alive() const { return states.size() > failed_count; }
    void clear();
  };

  // An entry of the stack of `advance`: an edge to follow, or if `edge` is null, a slot to restore.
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
  void note_pass(Assertion assertion, std::size_t position);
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
  LookAroundTrail* trail_ = nullptr;  // for `trace`

  // For `run_next`: the states of the threads that outlived the last match, and their position.
  bool carries_failures_ = false;
  std::vector<StateId> failed_states_;
  std::size_t failed_position_ = nowhere;
};

}  // namespace kleene::detail
