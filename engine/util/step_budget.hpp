// A bound on the time of a computation, counted in steps so that it is the same on every machine.
// A bound on memory alone would not do: a computation may work for hours on very little data.
#pragma once

#include <cstddef>

#include "kleene/error.hpp"

namespace kleene::detail {

class StepBudget {
 public:
  /// The caller decides what counts as a step. `message` must outlive this object.
  StepBudget(std::size_t steps, const char* message) : left_(steps), message_(message) {}

  /// Throws an Error of kind `budget` with the message if fewer than `steps` are left.
  void spend(std::size_t steps = 1) {
    if (steps > left_) throw Error(ErrorKind::budget, message_);
    left_ -= steps;
  }

 private:
  std::size_t left_;
  const char* message_;
};

}  // namespace kleene::detail
