#include "grep/select/time_filter.hpp"

#include <utility>

namespace kleene::grep {

std::size_t TimeFilter::first_stamped() const {
  std::size_t begin = 0;
  while (begin < text_.size()) {
    const std::size_t end = splitter_->line_end(text_, begin);
    if (stamps_->find(Run{begin, end}.in(text_))) break;
    begin = end;
  }
  return begin;
}

// Of the last stamped line between two boundaries of lines.
std::optional<Instant> TimeFilter::last_time(std::size_t floor, std::size_t end) const {
  while (end > floor) {
    const std::size_t begin = splitter_->line_start(text_, end - 1, floor);
    if (const auto stamp = stamps_->find(Run{begin, end}.in(text_)))
      return resolve(*stamp, latest_);
    end = begin;
  }
  return std::nullopt;
}

BlockTimes TimeFilter::apply(const TimeRange& range, Selection& selection) const {
  const std::size_t stamped = first_stamped();
  Selection kept;
  std::optional<Instant> time;
  std::size_t dated = stamped;  // `time` is that of the line before
  for (const Run& run : selection.runs) {
    for (std::size_t begin = run.begin; begin < run.end;) {
      const std::size_t line_end = splitter_->line_end(text_, begin);
      const std::size_t end =
          splitter_->has_records() ? splitter_->end(text_.substr(0, run.end), begin) : line_end;
      if (begin >= stamped) {
        if (const auto newer = last_time(std::exchange(dated, line_end), line_end)) time = newer;
      }
      if (!time || range.contains(*time)) {
        append(kept.runs, begin, end);
        ++kept.count;
      }
      begin = end;
    }
  }
  selection = std::move(kept);
  return {stamped == 0 ? 0 : splitter_->end(text_, stamped - 1), last_time(stamped, text_.size())};
}

}  // namespace kleene::grep
