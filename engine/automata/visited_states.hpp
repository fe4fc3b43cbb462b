// A set of states for graph searches that start afresh very often. Each state stores the generation
// in which it was last inserted, so clearing the set only has to start a new generation.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <vector>

#include "automata/nfa.hpp"

namespace kleene::detail {

class VisitedStates {
 public:
  explicit VisitedStates(StateId size) : generation_seen_(size) {}

  /// Inserts the state, and tells whether it was new.
  bool insert(StateId state) {
    assert(state < generation_seen_.size());
    if (generation_seen_[state] == generation_) return false;
    generation_seen_[state] = generation_;
    return true;
  }

  void clear() {
    if (++generation_ != 0) return;
    std::ranges::fill(generation_seen_, 0);  // the counter has wrapped round
    generation_ = 1;
  }

 private:
  std::vector<std::uint32_t> generation_seen_;
  std::uint32_t generation_ = 1;
};

}  // namespace kleene::detail
