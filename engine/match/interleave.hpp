#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "kleene/error.hpp"
#include "match/runner.hpp"
#include "match/subject.hpp"

namespace kleene::detail {

/// Finds the matching ones among some whole lines, with a runner for `Goal::any`.
///
/// A DFA's step waits for the load of the step before, and leaves the processor mostly idle. But
/// lines are independent, so the text is cut into streams at line ends, and one loop steps them
/// all.
class Interleaver {
 public:
  /// Appends a position in each matching line to `hits`, in order.
  void find(Runner& runner, Subject& subject, Span lines, std::vector<std::size_t>& hits);

 private:
  // Measured against 4, 8 and 12, for which x86-64 has too few registers.
  static constexpr std::size_t stream_count = 6;

  struct Stream {
    Span rest;
    Entry state = 0;
    std::vector<std::size_t> hits;
  };

  void step_together(DfaWalker& walker, Subject& subject);
  bool step_to_next_tag(const DfaTable& table, const char* text);

  std::array<Stream, stream_count> streams_;
};

}  // namespace kleene::detail
