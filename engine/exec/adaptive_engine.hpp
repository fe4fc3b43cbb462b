// Runs searches on the engine that the settings name: the PikeVM, the lazy DFA or the minimal DFA.
//
// `Engine::automatic` moves among them as a JIT compiler moves among its tiers. It starts with the
// lazy DFA, which costs nothing in advance. After much text it takes the minimal DFA, if that is
// small. If the lazy DFA's cache thrashes, the search is repeated on the PikeVM, which then runs
// for a while. EngineThresholds (settings.hpp) says when.
#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exec/dfa_runner.hpp"
#include "exec/pike_vm.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

/// One thread's engine for one SearchConfig of a program. The program must outlive it.
class AdaptiveEngine {
 public:
  AdaptiveEngine(const Program& program, SearchConfig config)
      : program_(&program), config_(config) {}

  SearchResult run(Input& input, const SearchWindow& window) {
    if (DfaRunner* runner = dfa()) {
      SearchResult result;
      result.stop = walk(*runner, input, window,
                         [&](std::size_t position, TaggedState) { result.match = position; });
      if (!runner->gave_up()) [[likely]] {
        return result;
      }
    }
    return simulate(input, window, nullptr);
  }

  /// As `run`, but faster where the match is likely to be short, as at a prefilter's candidate. The
  /// config must be forward and anchored.
  SearchResult confirm(Input& input, const SearchWindow& window) {
    assert(config_.anchored && config_.direction == Direction::forward);
    DfaRunner* runner = dfa();
    if (runner == nullptr) return simulate(input, window, nullptr);
    DfaRunner::Progress at = runner->start<Direction::forward>(input, window.from);
    std::size_t match = nowhere;
    if (runner->run_short(input, window, at, match)) return {match, at.position};
    return confirm_rest(input, window, at, match);
  }

  /// Sets `accepted` for every position of the window at which the automaton accepts.
  void mark_matches(Input& input, SearchWindow window, std::vector<bool>& accepted);

  /// The DFA to use now, or null if it is the PikeVM's turn. Valid until the next search or call.
  DfaRunner* dfa() {
    if (!runner_ || runner_->bytes_read() >= next_choice_at_) [[unlikely]] {
      choose_engine();
    }
    return runner_ ? &*runner_ : nullptr;
  }

  /// The engine that ran last; `automatic` if none has.
  [[nodiscard]] Engine engine() const;

 private:
  template <class OnMatch>
  std::size_t walk(DfaRunner& runner, Input& input, const SearchWindow& window,
                   OnMatch on_match) const {
    return config_.direction == Direction::forward
               ? runner.run<Direction::forward>(input, window, on_match)
               : runner.run<Direction::backward>(input, window, on_match);
  }

  void choose_engine();
  SearchResult confirm_rest(Input& input, SearchWindow window, DfaRunner::Progress at,
                            std::size_t match);
  SearchResult simulate(Input& input, SearchWindow window, std::vector<bool>* accepted);

  const Program* program_;
  SearchConfig config_;
  std::optional<DfaRunner> runner_;       // empty while the PikeVM runs
  std::size_t next_choice_at_ = nowhere;  // in bytes that `runner_` has read
  std::unique_ptr<PikeVm> pike_vm_;
  std::size_t bytes_to_simulate_ = 0;  // before the lazy DFA gets another try
};

}  // namespace kleene::detail
