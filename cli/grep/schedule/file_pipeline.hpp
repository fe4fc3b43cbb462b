// Searches all inputs, several at once. A pipeline takes batches of files through three stages:
// find them, search them, and finish them in order. Each file is searched by a BlockPipeline.
#pragma once

#include <cstdint>

#include "grep/output/console.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

struct Outcome {
  bool has_selected = false;
  bool has_failed = false;
  std::uint64_t unopened_bundles = 0;
};

/// It prints what one thread would print, however many it uses.
Outcome search(const Policy& policy, Console& console);

}  // namespace kleene::grep
