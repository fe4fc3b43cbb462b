#pragma once

#include "grep/output/console.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

struct Outcome {
  bool has_selected = false;
  bool has_failed = false;
};

/// Searches all inputs, and prints what one thread would print, however many it uses.
Outcome search(const Policy& policy, Console& console);

}  // namespace kleene::grep
