#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "exec/adaptive_engine.hpp"
#include "exec/input.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

/// Tells where a look-around holds. It runs the look-around's own automaton from the position in
/// question, which mostly takes a few steps. If those runs add up to several times the text, one
/// pass in the opposite direction settles all positions at once, so the time stays linear.
class LookAroundMatcher {
 public:
  explicit LookAroundMatcher(const Program::LookAround& look_around);

  /// `generation` changes whenever the text does.
  bool holds(std::string_view text, std::size_t generation, std::size_t position);

 private:
  bool matches_from(std::size_t position);
  void tabulate();

  const Program::LookAround* look_around_;
  Input input_;
  AdaptiveEngine anchored_;
  AdaptiveEngine whole_text_;
  std::size_t generation_ = nowhere;
  std::size_t bytes_read_ = 0;
  std::vector<bool> matches_at_;  // empty until it is needed
};

}  // namespace kleene::detail
