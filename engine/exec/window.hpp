#pragma once

#include <cstddef>

#include "exec/input.hpp"

namespace kleene::detail {

/// The positions that one run of an automaton visits. Assertions see the text beyond them.
struct SearchWindow {
  std::size_t from = 0;
  std::size_t to = 0;  ///< Included. A backward run has it before `from`.
  /// Past this position, a forward run may stop wherever no match is under way.
  std::size_t may_stop_after = nowhere;
};

struct SearchResult {
  std::size_t match = nowhere;  ///< The last position at which the automaton accepted.
  std::size_t stop = 0;         ///< The first position, going forward, that it has not covered.

  [[nodiscard]] bool matched() const { return match != nowhere; }
};

inline std::size_t distance_between(std::size_t a, std::size_t b) { return a < b ? b - a : a - b; }

}  // namespace kleene::detail
