// Shares out the file descriptors that `ulimit -n` leaves to a search.
#pragma once

#include <cstddef>

#include "grep/input/walker.hpp"

namespace kleene::grep {

/// How many of each may be open at once. Both are at least 1.
struct DescriptorBudget {
  std::size_t directories;
  std::size_t inputs;

  static DescriptorBudget of_process(const WalkPolicy& walking);
};

}  // namespace kleene::grep
