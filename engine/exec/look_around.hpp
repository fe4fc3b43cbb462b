// Decides look-ahead and look-behind in linear time.
//
// The look-around's operand has an automaton of its own. Normally that automaton is run from the
// position in question, which takes a few steps. But such runs can each read to the end of the
// text, as for `(?=.*b)`. So once they add up to several times the text, one pass in the opposite
// direction decides all positions at once.
//
// A run asks the look-arounds inside the operand in turn, which takes stack for each level. So
// where they nest deeply, that pass is made at once for each of them, from the inside out.
#pragma once

#include <cstddef>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

class LookAroundMatcher {
 public:
  /// `outer` is the input of the program that has the look-around. Both must outlive this object.
  LookAroundMatcher(const Program::LookAround& look_around, Input& outer);

  /// Whether the look-around holds at a position of the outer input's text.
  bool holds(std::size_t position);
  /// The input for the operand. It is on the text for which `holds` was last called.
  Input& input() { return input_; }

 private:
  void start_text();
  [[nodiscard]] bool is_deep() const;
  bool matches_from(std::size_t position);
  void tabulate();
  void tabulate_inside_out();

  const Input* outer_;
  const Program::LookAround* look_around_;
  Input input_;
  AdaptiveEngine anchored_;    // runs from one position
  AdaptiveEngine whole_text_;  // makes the pass over all positions
  std::size_t generation_ = nowhere;
  std::size_t bytes_read_ = 0;
  std::vector<bool> matches_at_;  // by position; empty until `tabulate` has run
};

}  // namespace kleene::detail
