#include "grep/select/time_filter.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "grep/input/ansi.hpp"
#include "grep/time/advice.hpp"
#include "grep/time/ascii.hpp"
#include "grep/time/proposals.hpp"

namespace kleene::grep {
namespace {

using State = InheritedTime::State;

// The layout is decided from the start of an input, and may change later. So no time is inherited
// across many lines that seem to have timestamps of their own. Looking for those is slow, and is
// done only in a stretch without timestamps that is longer than most records, and only so far.
constexpr std::size_t max_unread_dates = 50;
constexpr std::size_t usual_record_lines = 50;
constexpr std::size_t max_examined_lines = 1000;

}  // namespace

std::size_t TimeFilter::first_stamped() const {
  std::size_t begin = 0;
  while (begin < text_.size()) {
    const std::size_t end = splitter_->line_end(text_, begin);
    if (layout_->has_timestamp(Run{begin, end}.in(text_))) break;
    begin = end;
  }
  return begin;
}

// If the line has a timestamp, makes that the inherited time. It must have no escape sequences.
inline bool TimeFilter::take_timestamp(InheritedTime& inherited, std::string_view line) {
  Timestamp stamp;
  const Found found = layout_->find_in_plain(line, stamp);
  if (found == Found::nothing) return false;
  const std::optional<Instant> time =
      found == Found::timestamp ? calendar_.resolve(stamp) : std::nullopt;
  inherited.state = time ? State::dated : State::unclear;
  inherited.time = time.value_or(Instant());
  inherited.examined_lines = inherited.unread_dates = 0;
  if (!time) inherited.evidence = line;
  return true;
}

// Rows of data with dates from the past are no new layout.
bool TimeFilter::has_unread_timestamp(std::string_view line, Instant inherited) {
  if (ascii::is_blank(line.front())) return false;
  line = without_escapes(line);
  return std::ranges::any_of(propose_places(line, *policy_), [&](const Proposal& proposal) {
    if (proposal.is_doubtful) return false;
    Timestamp stamp;
    const bool is_datable = proposal.place.kind != Place::Kind::opening &&
                            proposal.place.find(line, stamp) == Found::timestamp &&
                            stamp.has_date();
    return !is_datable ||
           calendar_.resolve(stamp).value_or(inherited) >= inherited - max_clock_lead;
  });
}

// Advances over lines without timestamps. With --time-format or --time-field the user has said
// which dates count, so no others are looked for.
void TimeFilter::pass_undated(InheritedTime& inherited, std::size_t begin, std::size_t end) {
  if (policy_->is_explicit()) return;
  while (begin < end && inherited.state == State::dated &&
         inherited.examined_lines < max_examined_lines) {
    const std::string_view line = Run{begin, splitter_->line_end(text_, begin)}.in(text_);
    begin += line.size();
    if (++inherited.examined_lines <= usual_record_lines ||
        !has_unread_timestamp(line, inherited.time))
      continue;
    if (++inherited.unread_dates < max_unread_dates) continue;
    inherited.state = State::outdated;
    inherited.evidence = line;
  }
}

// Advances over the lines between two line boundaries. Only those from the last timestamp on
// matter.
void TimeFilter::advance(InheritedTime& inherited, std::size_t begin, std::size_t end) {
  std::size_t undated = end;
  while (undated > begin) {
    const Run line{splitter_->line_start(text_, undated - 1, begin), undated};
    if (take_timestamp(inherited, without_escapes(line.in(text_)))) break;
    undated = line.begin;
  }
  pass_undated(inherited, undated, end);
}

std::optional<TimeProblem> TimeFilter::problem_of(const InheritedTime& inherited,
                                                  std::size_t position) const {
  if (inherited.state == State::unclear)
    return TimeProblem{position, line_problem(*layout_, inherited.evidence)};
  if (inherited.state == State::outdated)
    return TimeProblem{position, layout_change_problem(inherited.evidence)};
  return std::nullopt;
}

BlockTimes TimeFilter::apply(Selection& selection) {
  assert(policy_->range);
  BlockTimes times{first_stamped()};
  InheritedTime& inherited = times.last;
  std::size_t advanced = times.first_stamped;
  const Runs runs = std::exchange(selection.runs, {});
  selection.count = 0;
  for (const Run& run : runs) {
    const bool has_escapes = run.in(text_).find(escape_byte) != std::string_view::npos;
    for (std::size_t begin = run.begin; begin < run.end;) {
      const std::size_t line_end = splitter_->line_end(text_, begin);
      const std::size_t end =
          splitter_->has_records() ? splitter_->end(text_.substr(0, run.end), begin) : line_end;
      const bool is_dated_here = begin >= times.first_stamped;
      if (is_dated_here) {
        const std::string_view line = Run{begin, line_end}.in(text_);
        if (!take_timestamp(inherited, has_escapes ? without_escapes(line) : line)) {
          advance(inherited, advanced, begin);
          pass_undated(inherited, begin, line_end);
        }
        advanced = line_end;
        if (inherited.state != State::dated) [[unlikely]] {
          times.problem = problem_of(inherited, begin);
          if (times.problem) return times;
        }
      }
      if (!is_dated_here || policy_->range->contains(inherited.time)) {
        append(selection.runs, begin, end);
        ++selection.count;
      }
      begin = end;
    }
  }
  advance(inherited, advanced, text_.size());
  return times;
}

std::optional<TimeProblem> TimeFilter::check_start(const Selection& selection,
                                                   std::size_t first_stamped,
                                                   InheritedTime& inherited) {
  if (inherited.state == State::undated) return std::nullopt;
  std::size_t advanced = 0;
  for (const Run& run : selection.runs) {
    for (std::size_t begin = run.begin; begin < std::min(run.end, first_stamped);
         begin = splitter_->end(text_, begin)) {
      const std::size_t line_end = splitter_->line_end(text_, begin);
      advance(inherited, std::exchange(advanced, line_end), line_end);
      if (std::optional<TimeProblem> problem = problem_of(inherited, begin)) return problem;
    }
  }
  if (first_stamped == text_.size()) advance(inherited, advanced, first_stamped);
  return std::nullopt;
}

}  // namespace kleene::grep
