// A set of lines or records of one block, kept as runs of adjacent ones.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"

namespace kleene::grep {

/// Adjacent lines or records of a block.
struct Run {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::uint64_t line = 0;  ///< How many lines of the block precede it, if they have been numbered.

  [[nodiscard]] std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }
};

/// In ascending order, not empty, and with gaps between them.
using Runs = std::vector<Run>;

/// Adds a run at the end, or extends the last one if the two touch.
inline void append(Runs& runs, std::size_t begin, std::size_t end) {
  assert(begin < end);
  if (!runs.empty() && runs.back().end == begin) {
    runs.back().end = end;
  } else {
    runs.push_back({begin, end});
  }
}

/// The parts of `runs` that are not in `taken`.
Runs subtract(const Runs& runs, const Runs& taken);

/// What is selected in a block.
struct Selection {
  Runs runs;
  std::uint64_t count = 0;  ///< Of the records in the runs.

  void clear() {
    runs.clear();
    count = 0;
  }
  /// Sets the count after the runs have changed.
  void recount(std::string_view text, const RecordSplitter& splitter);
  /// Sets the `line` of each run. Returns how many lines end in the text if it `counts_all`, and
  /// otherwise how many end before the last run.
  std::uint64_t number_lines(std::string_view text, const RecordSplitter& splitter,
                             bool counts_all);
  /// Drops all but the first `limit` records.
  void keep_first(std::uint64_t limit, std::string_view text, const RecordSplitter& splitter);
  /// Keeps what lies between two record boundaries, and tells whether anything was dropped.
  bool clip(std::size_t begin, std::size_t end, std::string_view text,
            const RecordSplitter& splitter);
};

}  // namespace kleene::grep
