// Applies `--since` and `--until` to what the patterns have selected in a block.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "grep/select/selection.hpp"
#include "grep/time/calendar.hpp"

namespace kleene::grep {

/// What the Sequencer needs to carry times from one block to the next.
struct BlockTimes {
  /// The records before this position have the time of the last timestamp in earlier blocks.
  std::size_t undated_end = 0;
  std::optional<Instant> last;
};

/// Dates the lines of a block: each by its stamp, or else by the last one before it. A record has
/// the time of its first line.
class TimeFilter {
 public:
  /// No stamp without a year is after `latest`.
  TimeFilter(std::string_view text, const RecordSplitter& splitter, const TimestampFinder& stamps,
             Instant latest)
      : text_(text), splitter_(&splitter), stamps_(&stamps), latest_(latest) {}

  /// Where the first line with a stamp starts, or else where the text ends.
  [[nodiscard]] std::size_t first_stamped() const;
  /// Drops the records that are known to be out of the range.
  BlockTimes apply(const TimeRange& range, Selection& selection) const;

 private:
  [[nodiscard]] std::optional<Instant> last_time(std::size_t floor, std::size_t end) const;

  std::string_view text_;
  const RecordSplitter* splitter_;
  const TimestampFinder* stamps_;
  Instant latest_;
};

}  // namespace kleene::grep
