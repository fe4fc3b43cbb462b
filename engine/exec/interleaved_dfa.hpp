// Runs one DFA over several parts of a text at once, to find the lines that match.
//
// A DFA's step has to wait for the table lookup of the step before, which leaves the processor
// mostly idle. But lines are independent of each other. So the text is cut at line ends into
// streams, and one loop takes a step in each stream, whose lookups then overlap.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/input.hpp"
#include "kleene/error.hpp"

namespace kleene::detail {

class InterleavedDfa {
 public:
  /// Appends a position in each matching line to `hits`, in order. `lines` covers whole lines. The
  /// engine must be an unanchored one for `MatchKind::earliest`.
  void find(AdaptiveEngine& engine, Input& input, Span lines, std::vector<std::size_t>& hits);

 private:
  // Measured on x86-64: 6 and 8 are 12% and 26% slower, for want of registers.
  static constexpr std::size_t stream_count = 5;

  struct Stream {
    std::size_t begin = 0;
    Span rest;  // what is still to be read
    TaggedState state = 0;
    std::vector<std::size_t> hits;  // a position in each matching line so far
  };

  Stream& open(Span lines);
  void step_together(DfaRunner& runner, Input& input);
  bool step_to_next_tag(const DfaTable& table, const char* text);
  bool handle_tags(DfaRunner& runner, Input& input);
  bool rebalance(const DfaTable& table, const Input& input);

  std::array<Stream, 4 * stream_count> streams_;  // the spare ones are for `rebalance`
  std::size_t opened_ = 0;
  std::array<Stream*, stream_count> running_{};
  // For each byte, the address of its column in the table. This saves an addition in each step.
  std::array<const TaggedState*, last_byte + 1> columns_{};
};

}  // namespace kleene::detail
