#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "exec/dfa_table.hpp"
#include "simd/kernels.hpp"

namespace kleene::detail {

/// A small complete DFA in a form whose step is one vector shuffle, which takes a fifth of the time
/// of a load. It has the states that need no attention; all others are its trap.
class ShuffleDfa {
 public:
  /// Null if there are too many such states, or the processor cannot shuffle.
  static std::unique_ptr<const ShuffleDfa> of(const DfaTable& table);

  /// From a state that needs no attention, reads as far as it is sure that none does. Returns how
  /// many bytes that was.
  std::size_t skip(TaggedState& state, std::string_view text) const;

 private:
  std::vector<TaggedState> states_;
  ShuffleMoves moves_{};
};

}  // namespace kleene::detail
