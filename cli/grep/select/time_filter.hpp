// Applies `--since` and `--until` to what the patterns have selected in a block.
//
// A line has the time of its timestamp, or else that of the last timestamp before it. A record has
// the time of its first line. Only selected lines are dated, by looking back from each, so a rare
// pattern costs little more than without a range.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "grep/select/selection.hpp"
#include "grep/time/calendar.hpp"
#include "grep/time/layout.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// What a line without a timestamp inherits from the lines before it.
struct InheritedTime {
  enum class State : std::uint8_t {
    undated,   ///< No line has had a timestamp.
    dated,     ///< `time` is that of the last one.
    unclear,   ///< The time of the last one cannot be told.
    outdated,  ///< Many lines since seem to have timestamps that the layout does not read.
  };

  State state = State::undated;
  Instant time;
  std::size_t examined_lines = 0;  ///< Since the last timestamp.
  std::size_t unread_dates = 0;    ///< In those lines.
  std::string evidence;            ///< The line that has made it unclear or outdated.
};

/// A selected record whose time cannot be told. The search must stop there.
struct TimeProblem {
  std::size_t position = 0;
  std::string message;
};

/// What the Sequencer needs to carry times from one block to the next.
struct BlockTimes {
  /// Where the first line with a timestamp starts, or else where the block ends. The records that
  /// start before it inherit their time from earlier blocks.
  std::size_t first_stamped = 0;
  InheritedTime last;  ///< At the end of the block, if it has a timestamp.
  std::optional<TimeProblem> problem;
};

class TimeFilter {
 public:
  /// `latest` is the file's last change.
  TimeFilter(std::string_view text, const RecordSplitter& splitter, const Layout& layout,
             const TimePolicy& policy, Instant latest)
      : text_(text),
        splitter_(&splitter),
        layout_(&layout),
        policy_(&policy),
        calendar_(layout.zone(policy), latest) {}

  [[nodiscard]] std::size_t first_stamped() const;

  /// From the first timestamp on, drops the records that are out of the range, and all from a
  /// problem on.
  BlockTimes apply(Selection& selection);

  /// Finds the first problem among the records before the first timestamp, and advances `inherited`
  /// over their lines.
  std::optional<TimeProblem> check_start(const Selection& selection, std::size_t first_stamped,
                                         InheritedTime& inherited);

 private:
  void advance(InheritedTime& inherited, std::size_t begin, std::size_t end);
  bool take_timestamp(InheritedTime& inherited, std::string_view line);
  void pass_undated(InheritedTime& inherited, std::size_t begin, std::size_t end);
  bool has_unread_timestamp(std::string_view line, Instant inherited);
  [[nodiscard]] std::optional<TimeProblem> problem_of(const InheritedTime& inherited,
                                                      std::size_t position) const;

  std::string_view text_;
  const RecordSplitter* splitter_;
  const Layout* layout_;
  const TimePolicy* policy_;
  Calendar calendar_;
};

}  // namespace kleene::grep
