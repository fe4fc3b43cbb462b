#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "exec/dfa_runner.hpp"
#include "exec/program.hpp"
#include "exec/pike_vm.hpp"

namespace kleene::detail {

/// Carries out one task of a program for one thread, with the engine that its settings name.
///
/// The automatic engine moves as a JIT does. It starts with the lazy DFA, which costs nothing in
/// advance. After much text it takes the minimal DFA, if that is small. If the lazy cache thrashes,
/// it simulates the NFA for a while.
class Runner {
 public:
  Runner(const Program& program, Task task) : program_(&program), task_(task) {}

  Outcome run(Subject& subject, const Window& window) {
    if (DfaWalker* walker = dfa()) {
      Outcome outcome;
      outcome.stop = walk(*walker, subject, window,
                          [&](std::size_t position, Entry) { outcome.match = position; });
      if (!walker->gave_up()) [[likely]] {
        return outcome;
      }
    }
    return simulate(subject, window, nullptr);
  }

  /// The same for a forward, anchored task whose match is likely to be short.
  Outcome confirm(Subject& subject, const Window& window) {
    DfaWalker* walker = dfa();
    if (walker == nullptr) return simulate(subject, window, nullptr);
    DfaWalker::Cursor at = walker->start<Direction::forward>(subject, window.from);
    std::size_t match = nowhere;
    if (walker->sprint(subject, window, at, match)) return {match, at.position};
    return confirm_rest(subject, window, at, match);
  }

  /// Sets `accepted` for every position of the window at which the automaton accepts.
  void mark_matches(Subject& subject, Window window, std::vector<bool>& accepted);

  /// The DFA to use now, or null if it is the NFA's turn.
  DfaWalker* dfa() {
    if (!walker_ || walker_->bytes_read() >= next_review_) [[unlikely]] {
      review();
    }
    return walker_ ? &*walker_ : nullptr;
  }

  /// The engine that ran last; `automatic` if none has.
  [[nodiscard]] Engine engine() const;

 private:
  template <class OnMatch>
  std::size_t walk(DfaWalker& walker, Subject& subject, const Window& window,
                   OnMatch on_match) const {
    return task_.direction == Direction::forward
               ? walker.run<Direction::forward>(subject, window, on_match)
               : walker.run<Direction::backward>(subject, window, on_match);
  }

  void review();
  Outcome confirm_rest(Subject& subject, Window window, DfaWalker::Cursor at, std::size_t match);
  Outcome simulate(Subject& subject, Window window, std::vector<bool>* accepted);

  const Program* program_;
  Task task_;
  std::optional<DfaWalker> walker_;
  std::size_t next_review_ = nowhere;
  std::unique_ptr<Simulation> simulation_;
  std::size_t bytes_to_simulate_ = 0;
};

}  // namespace kleene::detail
