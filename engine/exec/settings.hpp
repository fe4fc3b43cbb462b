// What the engines are told about a search, apart from the pattern and the text.
#pragma once

#include <cstddef>
#include <limits>
#include <string_view>

#include "automata/look_context.hpp"
#include "kleene/options.hpp"
#include "simd/kernels.hpp"

namespace kleene::detail {

/// When `Engine::automatic` moves from one engine to another. The values in use, and the reasons
/// for them, are in meta/cost_model.hpp. The defaults here never change the engine.
struct EngineThresholds {
  static constexpr std::size_t never = std::numeric_limits<std::size_t>::max();

  /// The minimal DFA is tried once, after the lazy DFA has read this much text.
  std::size_t bytes_before_minimizing = never;
  /// The memory that the complete DFA may take then, before it is minimized.
  std::size_t max_complete_dfa_bytes = 0;
  /// It is not tried if the lazy DFA's cache is larger than this already.
  std::size_t max_cache_bytes_to_minimize = 0;

  /// The lazy DFA gives up if its cache fills after less text than this for each state,
  std::size_t min_bytes_per_dfa_state = 0;
  /// or if it has to build more states than this at one position.
  std::size_t max_dfa_states_per_position = never;
  /// The PikeVM then reads this much text before the lazy DFA is tried again.
  std::size_t pike_vm_bytes = 0;

  /// A look-around is settled for all positions in one pass, once runs from single positions have
  /// read the text this many times.
  std::size_t look_around_readings = 1;

  /// The backtracker memoizes once a line has taken this many steps for each of its bytes.
  std::size_t unmemoized_steps_per_byte = 0;
  /// If it notes this many failures in a row without meeting one again, the memo pauses. Its next
  /// trial is twice as long.
  std::size_t first_memo_trial = never;
  /// A pause lasts this many steps for each failure of the trial.
  std::size_t pause_steps_per_failure = 0;
};

struct Settings {
  Engine engine = Engine::automatic;
  TextFormat format;
  bool filter = true;  ///< Whether a prefilter may be used.
  std::size_t memory_budget = Options().memory_budget;
  const Kernels* kernels = &best_kernels();
  EngineThresholds thresholds;
};

constexpr std::string_view name_of(Engine engine) {
  switch (engine) {
    case Engine::nfa: return "NFA simulation";
    case Engine::lazy: return "lazy DFA";
    case Engine::dfa: return "minimal DFA";
    case Engine::automatic: break;
  }
  return "automatic";
}

}  // namespace kleene::detail
