#pragma once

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

/// In order, and with gaps between them.
using Runs = std::vector<Run>;

inline void append(Runs& runs, std::size_t begin, std::size_t end) {
  if (!runs.empty() && runs.back().end == begin) {
    runs.back().end = end;
  } else {
    runs.push_back({begin, end});
  }
}

Runs subtract(const Runs& runs, const Runs& taken);

/// What is selected in a block.
struct Selection {
  Runs runs;
  std::uint64_t count = 0;                ///< Of the units in them.
  std::vector<std::string_view> matches;  ///< All of the block's, or none.

  void clear() {
    runs.clear();
    count = 0;
    matches.clear();
  }
  void recount(std::string_view text, const RecordSplitter& splitter);
  /// Sets the line of each run, and returns how many lines end before the last, or in `all` the
  /// text.
  std::uint64_t number(std::string_view text, const RecordSplitter& splitter, bool all);
  void keep_first(std::uint64_t most, std::string_view text, const RecordSplitter& splitter);
  /// Keeps what lies between two boundaries of units, and tells whether there was more.
  bool clip(std::size_t begin, std::size_t end, std::string_view text,
            const RecordSplitter& splitter);
};

}  // namespace kleene::grep
