// A shuffle DFA, which Hyperscan calls Sheng. With at most 16 states, the targets of all states on
// one byte fit a vector register. A step is then one byte shuffle with the current state as the
// index, which takes a fifth of the time of a table lookup.
//
// Only the untagged states of a complete DfaTable are represented. Every tagged state becomes one
// trap state, and the ordinary search loop takes over shortly before it.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "exec/dfa_table.hpp"
#include "simd/kernels.hpp"

namespace kleene::detail {

class ShuffleDfa {
 public:
  /// Null if the complete table has more than 15 untagged states, or the processor cannot shuffle.
  static std::unique_ptr<const ShuffleDfa> of(const DfaTable& table);

  /// Advances `state` over a prefix of the text that leads through untagged states only, and
  /// returns the length of that prefix. `state` must be untagged, and the target of some
  /// transition.
  std::size_t skip(TaggedState& state, std::string_view text) const;

 private:
  std::vector<TaggedState> states_;  // the table's state for each of the shuffle DFA's
  ShuffleMoves moves_{};
};

}  // namespace kleene::detail
