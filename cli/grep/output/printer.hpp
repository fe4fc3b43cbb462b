// The interface of the output formats.
#pragma once

#include "grep/output/match_finder.hpp"
#include "grep/output/style.hpp"
#include "grep/select/segment.hpp"

namespace kleene::grep {

/// Writes the segments of one input in some format.
class Printer {
 public:
  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  /// The finder's text must hold the segment.
  virtual void print(const Segment& segment, MatchFinder& finder) = 0;
};

}  // namespace kleene::grep
