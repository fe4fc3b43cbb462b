#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "automata/look_context.hpp"
#include "kleene/options.hpp"
#include "simd/kernels.hpp"

namespace kleene::detail {

enum class PrefilterKind : std::uint8_t { packed_bytes, bitstream, qgram, pair };

/// When the fast paths set in. None of it changes an answer; tests lower the thresholds to reach
/// every path with short texts.
struct Tuning {
  const Kernels* kernels = &best_kernels();
  /// If set, a filter of this kind is used from the first byte, whatever it costs.
  std::optional<PrefilterKind> forced_prefilter;
  /// A DFA has worked for 10 to 40 ms by then, and minimizing a small one takes up to 3.
  std::size_t bytes_before_minimizing = std::size_t{32} << 20U;
  /// Below this, finding the streams' lines and finishing their ends outweighs the gain.
  std::size_t shortest_interleaved = 4096;
  /// A search may read this far past its match without being suspected of quadratic time.
  std::size_t free_overscan = 256;
  /// A DFA can read a text this often in the time that the simulation reads it once.
  std::size_t tolerated_readings = 16;
  /// Vector probes serve up to about this many strings; longer lists are hashed.
  std::size_t longest_probed_list = 32;
};

/// What, beside the pattern, decides how a search is run.
struct Settings {
  Engine engine = Engine::automatic;
  TextFormat format;
  bool filter = true;
  std::size_t memory_budget = Options().memory_budget;
  Tuning tuning;
};

constexpr std::string_view name_of(Engine engine) {
  switch (engine) {
    case Engine::nfa: return "NFA simulation";
    case Engine::lazy: return "lazy DFA";
    case Engine::dfa: return "minimal DFA";
    default: return "automatic";
  }
}

}  // namespace kleene::detail
