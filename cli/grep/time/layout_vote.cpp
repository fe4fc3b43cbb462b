#include "grep/time/layout_vote.hpp"

#include <algorithm>
#include <utility>

namespace kleene::grep {
namespace {

using namespace std::chrono_literals;
using Candidate = LayoutVote::Candidate;

// One line may be a banner, but two alike are a layout. What looks like a message needs more.
constexpr std::size_t min_votes = 2;
constexpr std::size_t min_doubtful_votes = 3;
// So many are a layout even if they are out of order with the timestamps before them.
constexpr std::size_t overwhelming_votes = 20;
// A layout with so many dated lines is no banner.
constexpr std::size_t min_established_lines = 3;
// Times that cannot be read are refused without waiting for the end, once there are so many.
constexpr std::size_t hopeless_votes = 100;
// A doubtful candidate that is all an input has must date at least one line in so many.
constexpr std::size_t max_lines_per_vote = 20;

// Lines are written slightly out of order, and a quiet log has long gaps.
constexpr auto max_step_back = 1s;
constexpr std::chrono::days max_gap{31};
// A log that has dumped some data goes on within this time.
constexpr auto max_dump_time = 1h;

// These bound the time that a vote takes.
constexpr std::size_t max_candidates = 24;
constexpr std::size_t lines_that_always_propose = 64;

bool is_bare_epoch(const Candidate& candidate) {
  return candidate.proposal.place.typical_epoch.count() != 0;
}

// Under --time-format or --time-field, the known spellings at the start of a line.
bool is_known_opening(const Place& place) {
  return place.kind == Place::Kind::opening && place.spelling == nullptr;
}

bool opens_line(const Place& place) {
  return place.kind == Place::Kind::opening || place.kind == Place::Kind::unreadable;
}

}  // namespace

void LayoutVote::count_dated_line(Candidate& candidate, const HeadLine& line) {
  const bool is_first_after_vote = candidate.dated_since_vote++ == 0;
  if (!line.time) return;
  const auto leads_up_to_line = [&](Instant earlier, std::chrono::seconds longest) {
    return earlier <= *line.time + max_step_back && earlier >= *line.time - longest;
  };
  if (is_first_after_vote && candidate.last_vote_time &&
      !leads_up_to_line(*candidate.last_vote_time, max_gap))
    candidate.is_in_order = false;
  if (is_first_after_vote && candidate.last_dated_time)
    candidate.is_enclosed = leads_up_to_line(*candidate.last_dated_time, max_dump_time);
  candidate.last_dated_time = line.time;
}

void LayoutVote::count(Candidate& candidate, std::size_t index) {
  const HeadLine& line = lines_[index];
  if (line.is_dated) return count_dated_line(candidate, line);
  Timestamp stamp;
  if (candidate.proposal.place.find(line.text, stamp) != Found::timestamp) {
    // A number that opens a line, and lies years from the others.
    if (is_bare_epoch(candidate) && epoch_spelling().parse(line.text, stamp))
      candidate.is_steady = false;
    return;
  }
  if (candidate.votes++ == 0) candidate.first_line = index;
  candidate.dated_since_vote = 0;
  candidate.is_enclosed = false;
  candidate.is_duration &= !stamp.has_date() && stamp.time < 1h &&
                           candidate.proposal.place.kind != Place::Kind::unreadable;
  const std::optional<Instant> time = stamp.has_date() ? calendar_.resolve(stamp) : std::nullopt;
  const std::optional<Instant> dated = candidate.last_dated_time;
  if (!time || (dated && (*time < *dated - max_step_back || *time > *dated + max_gap)))
    candidate.is_in_order = false;
  const bool is_implausible =
      time && ((dated && *time < *dated - max_clock_lead) || *time > policy_->now + max_clock_lead);
  candidate.plausible_votes = is_implausible ? 0 : candidate.plausible_votes + 1;
  if (time && candidate.last_vote_time &&
      std::chrono::abs(*time - *candidate.last_vote_time) > max_gap)
    candidate.is_steady = false;
  candidate.last_vote_time = time;
}

void LayoutVote::add(HeadLine line) {
  all_.add(line);
  lines_.push_back(std::move(line));
  bool has_voted = false;
  for (Candidate& candidate : candidates_) {
    const std::size_t votes = candidate.votes;
    count(candidate, lines_.size() - 1);
    has_voted |= candidate.votes > votes;
  }
  if (lines_.back().is_dated || (has_voted && lines_.size() > lines_that_always_propose) ||
      candidates_.size() >= max_candidates)
    return;

  for (Proposal& proposal : propose_places(lines_.back().text, *policy_)) {
    const auto is_same = [&](const Candidate& other) {
      return other.proposal.place.stands_with(proposal.place) &&
             other.proposal.place.spelling == proposal.place.spelling;
    };
    if (std::ranges::any_of(candidates_, is_same)) continue;
    Candidate candidate{.proposal = std::move(proposal), .last_dated_time = before_.last_time};
    for (std::size_t index = 0; index < lines_.size(); ++index) count(candidate, index);
    // Most are an earlier candidate again, as seen from a line with a slightly different prefix.
    const auto is_no_worse = [&](const Candidate& other) {
      return other.proposal.place.kind == Place::Kind::after_prefix &&
             candidate.proposal.place.kind == Place::Kind::after_prefix &&
             other.proposal.place.spelling == candidate.proposal.place.spelling &&
             other.first_line == candidate.first_line && other.votes >= candidate.votes;
    };
    if (candidate.votes > 0 && std::ranges::none_of(candidates_, is_no_worse))
      candidates_.push_back(std::move(candidate));
  }
}

std::vector<const Spelling*> LayoutVote::orders_of(const Candidate& candidate) const {
  const Place& place = candidate.proposal.place;
  std::vector<const Spelling*> orders;
  for (const Candidate& other : candidates_) {
    const Spelling* spelling = other.proposal.place.spelling;
    const bool is_rival = spelling != nullptr && place.spelling != nullptr &&
                          spelling->is_reordering_of(*place.spelling) &&
                          other.votes >= candidate.votes &&
                          std::ranges::find(orders, spelling) == orders.end();
    if (&other == &candidate || is_rival) orders.push_back(spelling);
  }
  return orders;
}

// Whether it could be the place of timestamps at all.
bool LayoutVote::is_eligible(const Candidate& candidate) const {
  const Place& place = candidate.proposal.place;
  if (is_known_opening(place)) return all_.dated_lines > 0;
  if (is_bare_epoch(candidate) && !(candidate.is_steady && candidate.is_in_order)) return false;
  // A short number for the %s of --time-format.
  if (place.spelling != nullptr && place.spelling->format != nullptr &&
      place.spelling->kind == Spelling::Kind::epoch)
    return all_.dated_lines == 0;
  return place.start.indent == 0 || place.position.field > 0 ||
         before_.dated_lines < min_established_lines;
}

// Whether its timestamps tell all that the search needs.
bool LayoutVote::is_usable(const Candidate& candidate) const {
  const Proposal& proposal = candidate.proposal;
  if (candidate.comes_too_late) return false;
  return !policy_->range ||
         (proposal.has_date && proposal.rival_keys.empty() && orders_of(candidate).size() == 1);
}

// Whether a single line settles it.
bool LayoutVote::is_conclusive(const Candidate& candidate) const {
  const Place& place = candidate.proposal.place;
  if (is_known_opening(place)) return true;
  if (candidate.proposal.follows_tag) return all_.dated_lines == 0;
  if (candidate.proposal.is_self_evident) {
    if (all_.dated_lines == 0 || !policy_->field.empty()) return true;
    // Among lines of text, a line of JSON or logfmt may be a payload.
    return place.key.empty() ? candidate.plausible_votes > 0 : before_.has_key;
  }
  // A whole date of digits that opens a line counts as any other spelling does, once its order is
  // known.
  return place.kind == Place::Kind::opening && place.spelling->is_whole_date_of_digits() &&
         (all_.dated_lines == 0 || orders_of(candidate).size() == 1);
}

bool LayoutVote::wins(const Candidate& candidate, bool must_end) const {
  const std::size_t votes = candidate.votes;
  const bool is_doubtful = candidate.proposal.is_doubtful;
  if (is_bare_epoch(candidate) && votes == 1) {
    const bool is_recent = std::chrono::abs(*candidate.last_vote_time - policy_->now) <= max_gap;
    return must_end && (is_recent || candidate.proposal.example.find('.') != std::string::npos);
  }
  if (all_.dated_lines == 0) {
    if (votes >= (is_doubtful ? min_doubtful_votes : min_votes)) return true;
    return must_end && (!is_doubtful || all_.lines <= votes * max_lines_per_vote);
  }
  // Another program's lines, mixed in. A line or two may as well be messages with a recent date.
  const bool is_followed = candidate.dated_since_vote > 0;
  const bool is_self_evident = candidate.proposal.is_self_evident;
  const bool is_plausible = candidate.plausible_votes == votes;
  if (candidate.is_in_order && is_self_evident)
    return votes >= min_votes || is_followed || must_end;
  if (!is_doubtful && (candidate.is_in_order || (is_self_evident && is_plausible)) &&
      votes >= min_established_lines)
    return true;
  // Another log, of any age, that has been joined to this one.
  if (!is_doubtful && (must_end || is_followed) && candidate.is_steady && !candidate.is_enclosed &&
      votes >= overwhelming_votes)
    return true;
  // The lines that were dated are a banner, or the program has changed its layout.
  if (is_followed) return false;
  if (must_end && !is_doubtful && is_plausible &&
      (votes >= min_votes || all_.dated_lines < min_established_lines))
    return true;
  if (votes <= all_.dated_lines) return false;
  const Place& place = candidate.proposal.place;
  const bool follows_padded_number = place.start.opens_with_digit() && place.position.lead != '\0';
  const bool is_indented = place.start.indent > 0 && !follows_padded_number;
  return candidate.plausible_votes >= overwhelming_votes ||
         (candidate.is_in_order && votes >= min_doubtful_votes && !is_indented);
}

// Whether so many lines have a timestamp at a place that is not usable that none may inherit a
// time.
bool LayoutVote::forces_refusal(const Candidate& candidate, bool must_end) const {
  const std::size_t votes = candidate.votes;
  const bool may_become_usable = orders_of(candidate).size() > 1;
  if (!policy_->range || (!must_end && (may_become_usable || votes < hopeless_votes))) return false;
  if (all_.dated_lines == 0)
    return !candidate.proposal.is_doubtful || all_.lines <= votes * max_lines_per_vote;
  if (candidate.is_duration && candidate.dated_since_vote > 0) return false;
  if (opens_line(candidate.proposal.place) && 2 * votes > all_.lines) return true;
  // A date that some order puts just after a banner is no stray one.
  if (may_become_usable && candidate.is_in_order && candidate.dated_since_vote == 0 &&
      votes >= all_.dated_lines)
    return true;
  return votes > all_.dated_lines && candidate.dated_since_vote == 0 &&
         votes >= (candidate.proposal.is_doubtful ? overwhelming_votes : min_doubtful_votes);
}

// Whether the dated lines have gone on for long enough to show that its dates were text.
bool LayoutVote::is_beaten(const Candidate& candidate) const {
  if (!is_eligible(candidate)) return !is_known_opening(candidate.proposal.place);
  const bool is_unlikely =
      !candidate.is_in_order && (candidate.proposal.is_doubtful || candidate.plausible_votes == 0);
  if (is_unlikely && candidate.dated_since_vote > 0 && candidate.votes <= all_.dated_lines)
    return true;
  if (candidate.votes >= all_.dated_lines) return false;
  return candidate.dated_since_vote >= (candidate.proposal.is_doubtful ? 1 : min_established_lines);
}

LayoutVote::Result LayoutVote::result(bool must_end) {
  Candidate* leader = nullptr;
  for (Candidate& candidate : candidates_) {
    if (!is_eligible(candidate)) continue;
    if (is_usable(candidate) && is_conclusive(candidate)) return {Result::Kind::place, &candidate};
    if (leader == nullptr || std::pair(candidate.votes, candidate.is_in_order) >
                                 std::pair(leader->votes, leader->is_in_order))
      leader = &candidate;
  }
  if (leader != nullptr) {
    if (is_usable(*leader)) {
      if (wins(*leader, must_end)) return {Result::Kind::place, leader};
    } else if (forces_refusal(*leader, must_end)) {
      return {Result::Kind::refusal, leader};
    }
  }
  const bool is_over =
      must_end || std::ranges::all_of(candidates_, [&](const Candidate& candidate) {
        return is_beaten(candidate);
      });
  return {is_over ? Result::Kind::text : Result::Kind::open};
}

}  // namespace kleene::grep
