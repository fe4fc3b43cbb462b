// Decides look-ahead and look-behind in linear time.
//
// The look-around's operand has an automaton of its own. Normally that automaton is run from the
// position in question, which takes a few steps. But such runs can each read to the end of the
// text, as for `(?=.*b)`. So once they add up to several times the text, one pass in the opposite
// direction decides all positions at once.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

class LookAroundMatcher {
 public:
  explicit LookAroundMatcher(const Program::LookAround& look_around);

  /// Whether the look-around holds at `position`. The caller changes `generation` whenever the text
  /// changes, which discards what is known about the old text.
  bool holds(std::string_view text, std::size_t generation, std::size_t position);

 private:
  bool matches_from(std::size_t position);
  void tabulate();

  const Program::LookAround* look_around_;
  Input input_;
  AdaptiveEngine anchored_;    // runs from one position
  AdaptiveEngine whole_text_;  // makes the pass over all positions
  std::size_t generation_ = nowhere;
  std::size_t bytes_read_ = 0;
  std::vector<bool> matches_at_;  // by position; empty until `tabulate` has run
};

}  // namespace kleene::detail
