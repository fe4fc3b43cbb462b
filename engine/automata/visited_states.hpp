#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "automata/nfa.hpp"

namespace kleene::detail {

/// Marks states as seen. Clearing takes constant time: it only starts a new round.
class VisitedStates {
 public:
  explicit VisitedStates(StateId size) : round_seen_(size) {}

  /// Marks the state, and tells whether it was new.
  bool insert(StateId state) {
    if (round_seen_[state] == round_) return false;
    round_seen_[state] = round_;
    return true;
  }

  void clear() {
    if (++round_ != 0) return;
    std::ranges::fill(round_seen_, 0);
    round_ = 1;
  }

 private:
  std::vector<std::uint32_t> round_seen_;
  std::uint32_t round_ = 1;
};

}  // namespace kleene::detail
