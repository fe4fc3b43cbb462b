#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "automata/nfa.hpp"

namespace kleene::detail {

/// Marks states as seen. Clearing takes constant time: it only starts a new round.
class VisitedStates {
 public:
  explicit VisitedStates(StateId size) : generation_seen_(size) {}

  /// Marks the state, and tells whether it was new.
  bool insert(StateId state) {
    if (generation_seen_[state] == generation_) return false;
    generation_seen_[state] = generation_;
    return true;
  }

  void clear() {
    if (++generation_ != 0) return;
    std::ranges::fill(generation_seen_, 0);
    generation_ = 1;
  }

 private:
  std::vector<std::uint32_t> generation_seen_;
  std::uint32_t generation_ = 1;
};

}  // namespace kleene::detail
