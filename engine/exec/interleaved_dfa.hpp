#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/input.hpp"
#include "kleene/error.hpp"

namespace kleene::detail {

/// Finds the matching ones among some whole lines, with a runner for `MatchKind::earliest`.
///
/// A DFA's step waits for the load of the step before, and leaves the processor mostly idle. But
/// lines are independent, so the text is cut into streams at line ends, and one loop steps them
/// all.
class InterleavedDfa {
 public:
  /// Appends a position in each matching line to `hits`, in order.
  void find(AdaptiveEngine& engine, Input& input, Span lines, std::vector<std::size_t>& hits);

 private:
  // Measured on x86-64: 6 and 8 are 12% and 26% slower, for want of registers.
  static constexpr std::size_t stream_count = 5;

  struct Stream {
    std::size_t begin = 0;
    Span rest;
    TaggedState state = 0;
    std::vector<std::size_t> hits;
  };

  Stream& open(Span lines);
  void step_together(DfaRunner& runner, Input& input);
  bool step_to_next_tag(const DfaTable& table, const char* text);
  bool handle_tags(DfaRunner& runner, Input& input);
  bool rebalance(const DfaTable& table, const Input& input);

  std::array<Stream, 4 * stream_count> streams_;
  std::size_t opened_ = 0;
  std::array<Stream*, stream_count> running_{};
  // For each byte its column of the table, which saves each step an addition.
  std::array<const TaggedState*, last_byte + 1> columns_{};
};

}  // namespace kleene::detail
