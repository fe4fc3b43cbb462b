#include "grep/time/layout_detector.hpp"

#include <algorithm>
#include <cassert>
#include <ranges>
#include <utility>

#include "grep/time/advice.hpp"

namespace kleene::grep {
namespace {

// Each place costs time on every line without a timestamp.
constexpr std::size_t max_places = 8;
// Each such candidate costs a pass over the lines that have been let through.
constexpr std::size_t max_late_candidates = 32;

// The places that count in lines past the head, although the head had no such line. A log may
// change to JSON when its program is upgraded, or be two logs joined.
std::vector<Place> fallback_places(const TimePolicy& policy, bool has_dated) {
  const Spelling* spelling = policy.format ? &policy.spellings().front() : nullptr;
  std::vector<Place> places;
  for (const Place::Kind kind : {Place::Kind::json_key, Place::Kind::logfmt_key}) {
    places.push_back({.kind = kind,
                      .spelling = spelling,
                      .key = policy.field,
                      .allows_epoch = true,
                      .allows_prefix = !policy.field.empty()});
  }
  for (const Place::Kind kind :
       {Place::Kind::access_log, Place::Kind::after_tag, Place::Kind::sole_order}) {
    if (!policy.is_explicit()) places.push_back({.kind = kind});
  }
  if (policy.is_explicit() && has_dated) places.push_back({.kind = Place::Kind::opening});
  return places;
}

}  // namespace

LayoutDetector::LayoutDetector(const TimePolicy& policy, char terminator, Instant latest,
                               OnRefusal on_refusal)
    : policy_(&policy),
      terminator_(terminator),
      latest_(latest),
      on_refusal_(on_refusal),
      layouts_(1),
      calendar_(std::in_place, policy.zone, latest) {
  if (policy.field.empty())
    layouts_.back().places.push_back(
        {.spelling = policy.format ? &policy.spellings().front() : nullptr});
  publish();
}

Layout& LayoutDetector::next_layout() { return layouts_.emplace_back(layouts_.back()); }

HeadInspector::Verdict LayoutDetector::inspect(std::string_view text, std::uint64_t offset,
                                               bool ends_input) {
  assert(offset <= verdict_.cleared);
  const std::string_view head = text.substr(0, max_head_bytes - std::min(offset, max_head_bytes));
  const bool is_whole_input = ends_input && head.size() == text.size();
  while (verdict_.state == State::looking && examined_ < offset + head.size()) {
    const std::string_view rest = head.substr(examined_ - offset);
    const std::size_t end = rest.find(terminator_);
    if (end == std::string_view::npos && !is_whole_input) break;
    examine(rest.substr(0, std::min(end, rest.size() - 1) + 1));
    const bool has_enough =
        passed_.dated_lines >= max_head_dated_lines || late_candidates_ >= max_late_candidates;
    if (has_enough && !vote_) finish();
  }
  if (ends_input || head.size() < text.size()) finish();
  return verdict_;
}

void LayoutDetector::examine(std::string_view line) {
  examined_ += line.size();
  held_ends_.push_back(examined_);
  waiting_.emplace_back(without_escapes(line));
  work_through_waiting();
}

void LayoutDetector::work_through_waiting() {
  while (!waiting_.empty() && verdict_.state == State::looking) {
    std::string text = std::move(waiting_.front());
    waiting_.pop_front();
    take(std::move(text));
  }
}

void LayoutDetector::take(std::string text) {
  if (text.starts_with('#') && passed_.dated_lines == 0) read_header(text);
  HeadLine line{std::move(text)};
  Timestamp stamp;
  const Found found = layout().find(line.text, stamp);
  line.is_dated = found != Found::nothing;
  if (found == Found::timestamp && stamp.has_date()) line.time = calendar_->resolve(stamp);
  if (!vote_ && (line.is_dated || propose_places(line.text, *policy_).empty()))
    return let_through(line);
  if (!vote_) vote_.emplace(*policy_, passed_, *calendar_);
  vote_->add(std::move(line));
  try_to_end_vote(false);
}

// The W3C's extended log format is in UTC. Windows' firewall uses it, but says that it is not.
void LayoutDetector::read_header(std::string_view line) {
  says_local_time_ |= line.starts_with("#Time Format: Local");
  if (!line.starts_with("#Fields:") || says_local_time_ || layout().is_in_utc) return;
  next_layout().is_in_utc = true;
  publish();
  calendar_.emplace(layout().zone(*policy_), latest_);
}

void LayoutDetector::try_to_end_vote(bool must_end) {
  using enum LayoutVote::Result::Kind;
  LayoutVote::Result result = vote_->result(must_end);
  while (result.kind == place && (layout().places.size() >= max_places ||
                                  reads_a_passed_line(result.candidate->proposal.place))) {
    result.candidate->comes_too_late = true;
    ++late_candidates_;
    result = vote_->result(must_end);
  }
  if (result.kind == open) return;

  if (result.kind == text) {
    for (const HeadLine& line : vote_->lines()) let_through(line);
  } else if (result.kind == refusal) {
    refuse(*result.candidate);
  } else {
    const Proposal& proposal = result.candidate->proposal;
    next_layout().places.push_back(proposal.place);
    publish();
    descriptions_.push_back(describe_place(proposal.place, proposal.example));
    passed_.has_key |= !proposal.place.key.empty();
    // The lines are taken again under the new layout, since some may have yet other dates.
    for (const HeadLine& line : std::views::reverse(vote_->lines())) waiting_.push_front(line.text);
  }
  vote_.reset();
}

void LayoutDetector::refuse(const LayoutVote::Candidate& candidate) {
  const Place& place = candidate.proposal.place;
  std::string problem = place_problem(candidate.proposal, vote_->orders_of(candidate),
                                      vote_->lines()[candidate.first_line].text);
  descriptions_.push_back("refused: " + problem);
  if (on_refusal_ == OnRefusal::stop || reads_a_passed_line(place)) {
    refusal_ = std::move(problem);
    verdict_.state = State::refused;
    return;
  }
  Layout& marked = next_layout();
  marked.refused_place = place;
  marked.refusal = std::move(problem);
  publish();
  verdict_.state = State::done;
}

void LayoutDetector::let_through(const HeadLine& line) {
  passed_.add(line);
  if (!line.is_dated && may_hold_timestamp(line.text, *policy_))
    passed_undated_.push_back(line.text);
  if (line.is_dated && !has_described_opening_ && policy_->field.empty()) {
    const Place& opening = layout().places.front();
    if (Timestamp stamp; opening.find(line.text, stamp) == Found::timestamp) {
      has_described_opening_ = true;
      descriptions_.push_back(
          describe_place(opening, line.text.substr(opening_offset(line.text), stamp.size)));
    }
  }
  verdict_.cleared = held_ends_.front();
  held_ends_.pop_front();
}

bool LayoutDetector::reads_a_passed_line(const Place& place) const {
  return std::ranges::any_of(passed_undated_, [&](const std::string& line) {
    Timestamp stamp;
    return place.find(line, stamp) != Found::nothing;
  });
}

void LayoutDetector::finish() {
  while (vote_ && verdict_.state == State::looking) {
    try_to_end_vote(true);
    work_through_waiting();
  }
  if (verdict_.state != State::looking) return;
  assert(held_ends_.empty());
  Layout& last = next_layout();
  for (Place& place : fallback_places(*policy_, passed_.dated_lines > 0)) {
    if (!reads_a_passed_line(place)) last.places.push_back(std::move(place));
  }
  publish();
  passed_undated_ = {};
  verdict_.state = State::done;
}

std::string LayoutDetector::describe() const {
  std::string text = descriptions_.empty() ? "time layout: no timestamps found\n" : "";
  for (const std::string& description : descriptions_) text += "time layout: " + description + "\n";
  return layout().is_in_utc ? text + "time zone: UTC, as in all W3C logs\n" : text;
}

}  // namespace kleene::grep
