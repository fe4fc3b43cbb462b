#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "grep/input/reader.hpp"
#include "grep/input/record_splitter.hpp"
#include "grep/input/walker.hpp"
#include "grep/output/style.hpp"
#include "grep/output/tally.hpp"
#include "grep/select/context_builder.hpp"
#include "grep/select/query.hpp"
#include "grep/time/calendar.hpp"

namespace kleene::grep {

/// What is printed for each input.
enum class Report : std::uint8_t { lines, count, name_if_selected, name_if_not, nothing };

/// What becomes of an input from its first NUL on.
enum class BinaryMode : std::uint8_t { mention, text, skip };

/// What becomes of lines that are not valid UTF-8.
enum class InvalidUtf8Mode : std::uint8_t {
  keep,
  withhold,        ///< They are searched, but not printed.
  repair,          ///< They are read as Windows-1252.
  repair_printed,  ///< The same, for a search whose results that cannot change.
};

/// All that the command line has decided.
struct Policy {
  Query query;
  WalkPolicy walking;
  ReadPolicy reading;
  RecordSplitter splitter;
  BinaryMode binary = BinaryMode::mention;
  InvalidUtf8Mode invalid = InvalidUtf8Mode::keep;

  TimestampFinder stamps;
  bool records_start_at_stamps = false;
  std::optional<TimeRange> range;

  Report report = Report::lines;
  std::uint64_t max_count = std::numeric_limits<std::uint64_t>::max();
  Context context;
  Style style;
  std::optional<TallyPolicy> tally;
  std::optional<bool> shows_names;  ///< If not set, they are shown when there can be several.
  std::string input_label;          ///< The name of standard input.
  bool flushes_lines = false;
  bool hides_file_errors = false;
  bool shows_statistics = false;
  unsigned threads = 1;

  [[nodiscard]] bool counts_matches() const { return shows_statistics || (style.json && !tally); }
  /// Whether only the matches show, and nothing about the lines that hold them. Finding those first
  /// would then search everything twice.
  [[nodiscard]] bool needs_only_matches() const {
    return report == Report::lines && style.only_matching && query.is_simple() && !range &&
           !counts_matches() && max_count == std::numeric_limits<std::uint64_t>::max() &&
           style.group_separator.empty();
  }
  /// How many selected units settle an input.
  [[nodiscard]] std::uint64_t enough() const {
    return report == Report::lines || report == Report::count
               ? max_count
               : std::min<std::uint64_t>(max_count, 1);
  }
};

}  // namespace kleene::grep
