#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include "kleene/error.hpp"

namespace kleene::detail {

/// A bound on the work of several constructions together. Memory alone does not bound it: a small
/// DFA may have huge ε-closures, and a pattern may hold thousands of complements.
class Allowance {
 public:
  explicit Allowance(std::size_t memory_budget)
      : left_(std::min(memory_budget, std::numeric_limits<std::size_t>::max() / steps_per_byte) *
              steps_per_byte) {}

  /// A step is about the time that following one edge takes. Throws Error if too few are left.
  void spend(std::size_t steps) {
    if (steps > left_) {
      throw Error(ErrorKind::limit,
                  "the pattern is too large: its automata take more work than the budget allows");
    }
    left_ -= steps;
  }

 private:
  // The default budget is then spent in about a second.
  static constexpr std::size_t steps_per_byte = 12;

  std::size_t left_;
};

}  // namespace kleene::detail
