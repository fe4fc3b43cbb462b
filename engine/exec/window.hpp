// What one run of an engine is given to search, and what it returns.
#pragma once

#include <cstddef>

#include "exec/input.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The positions that one run of an automaton visits. Assertions see the text beyond them.
struct SearchWindow {
  std::size_t from = 0;
  std::size_t to = 0;  ///< Included. A backward run has it before `from`.
  /// Past this position, a forward run may stop wherever no match is in progress. A prefilter sets
  /// it to get control back.
  std::size_t may_stop_after = nowhere;

  /// Whether the window lies within a text of this size, and runs in this direction.
  [[nodiscard]] bool fits(std::size_t text_size, Direction direction) const {
    return direction == Direction::forward ? from <= to && to <= text_size
                                           : to <= from && from <= text_size;
  }
};

struct SearchResult {
  std::size_t match = nowhere;  ///< The last position at which the automaton accepted.
  /// Where the run stopped. For a forward run, the first position that it has not covered.
  std::size_t stop = 0;

  [[nodiscard]] bool matched() const { return match != nowhere; }
};

inline std::size_t distance_between(std::size_t a, std::size_t b) { return a < b ? b - a : a - b; }

}  // namespace kleene::detail
