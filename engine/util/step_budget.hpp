#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include "kleene/error.hpp"

namespace kleene::detail {

/// A bound on the steps of a computation. Memory alone does not bound its time: a small DFA may
/// have huge ε-closures, and a pattern may hold thousands of complements.
class StepBudget {
 public:
  StepBudget(std::size_t steps, const char* message) : left_(steps), message_(message) {}

  /// For all the automata of a pattern. A step is about the time that following one edge takes.
  static StepBudget for_building(std::size_t memory_budget) {
    constexpr std::size_t steps_per_byte = 12;  // the default budget then lasts about a second
    constexpr std::size_t largest = std::numeric_limits<std::size_t>::max() / steps_per_byte;
    return {std::min(memory_budget, largest) * steps_per_byte,
            "the pattern is too large: its automata take more work than the budget allows"};
  }

  /// Throws an Error with the complaint if too few are left.
  void spend(std::size_t steps = 1) {
    if (steps > left_) throw Error(ErrorKind::budget, message_);
    left_ -= steps;
  }

 private:
  std::size_t left_;
  const char* message_;
};

}  // namespace kleene::detail
