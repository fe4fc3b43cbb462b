// See back_reference_searcher.hpp.
#include "meta/back_reference_searcher.hpp"

#include <algorithm>
#include <cassert>

#include "automata/thompson.hpp"

namespace kleene::detail {

std::size_t BackReferenceSearcher::RegularSearch::locate(std::size_t from) {
  if (pattern_ == nullptr) return nowhere;
  if (!locator_) {
    const std::string_view text = input_->text();
    const Strategy& strategy = input_->format().lines ? pattern_->line_strategy(text)
                                                      : pattern_->locate_strategy(Scope::text);
    locator_ = strategy.search(text);
  }
  if (!hit_ || *hit_ < from) hit_ = (*locator_)->locate(from);
  return *hit_;
}

std::optional<Span> BackReferenceSearcher::RegularSearch::find(std::size_t from) {
  if (pattern_ == nullptr) return std::nullopt;
  if (!match_ || match_->begin < from)
    match_ = finder().find(from).value_or(Span{nowhere, nowhere});
  return match_->begin == nowhere ? std::nullopt : match_;
}

Searcher& BackReferenceSearcher::RegularSearch::finder() {
  assert(pattern_ != nullptr);
  const Scope scope = input_->format().lines ? Scope::lines : Scope::text;
  if (!finder_) finder_ = pattern_->find_strategy(scope).search(input_->text());
  return **finder_;
}

std::size_t BackReferenceSearcher::RegularSearch::clean_ascii_end() const {
  return std::max(locator_ ? (*locator_)->clean_ascii_end() : 0,
                  finder_ ? (*finder_)->clean_ascii_end() : 0);
}

BackReferenceSearcher::BackReferenceSearcher(const BackReferenceList& list,
                                             const Settings& settings, MatchKind order)
    : list_(&list), order_(order), input_(settings.format), regular_(list.regular.get(), input_) {
  confirmers_.reserve(list.members.size());
  for (const BackReferenceList::Member& member : list.members) {
    confirmers_.push_back(
        {&member, RegularSearch(member.superset.get(), input_),
         Backtracker(member.program, member.text, input_, settings, list.max_steps)});
  }
}

void BackReferenceSearcher::reset(std::string_view text) {
  input_.reset(text);
  regular_ = {list_->regular.get(), input_};
  for (Confirmer& confirmer : confirmers_) {
    confirmer.superset = {confirmer.member->superset.get(), input_};
    confirmer.progress = {};
  }
}

std::size_t BackReferenceSearcher::locate(std::size_t from) {
  if (input_.format().lines) return locate_in_lines(from);
  if (const std::size_t hit = regular_.locate(from); hit != nowhere) return hit;
  const std::optional<Span> match = find(from);
  return match ? match->end : nowhere;
}

std::size_t BackReferenceSearcher::locate_in_lines(std::size_t from) {
  const std::size_t regular_hit = regular_.locate(from);
  while (from < input_.text().size()) {
    std::size_t candidate = nowhere;
    for (Confirmer& confirmer : confirmers_)
      candidate = std::min(candidate, confirmer.superset.locate(from));
    if (candidate >= regular_hit) break;
    const Line line = input_.line_around(candidate, from);
    const std::size_t last = std::max(line.end(), line.next() - 1);
    if (regular_hit <= last) break;
    for (Confirmer& confirmer : confirmers_) {
      if (confirmer.superset.locate(from) > last) continue;
      confirmer.backtracker.start_line(line.span());
      if (confirmer.backtracker.find(line.begin(), line.end(), MatchKind::leftmost_first))
        return candidate;
    }
    from = line.next();
  }
  return regular_hit;
}

std::optional<Span> BackReferenceSearcher::find(std::size_t from) {
  std::optional<Span> best = regular_.find(from);
  winner_ = nullptr;
  for (Confirmer& confirmer : confirmers_) {
    const std::optional<Span> match = confirm(confirmer, from, best ? best->begin : nowhere);
    if (!match || (best && !beats(confirmer, *match, *best))) continue;
    best = match;
    winner_ = &confirmer;
  }
  return best;
}

// The pattern's next match. It may return nothing if that starts after `last_start`.
std::optional<Span> BackReferenceSearcher::confirm(Confirmer& confirmer, std::size_t from,
                                                   std::size_t last_start) {
  auto& [next_start, candidate_end, line, match] = confirmer.progress;
  if (match && match->begin < from) match.reset();
  next_start = std::max(next_start, from);
  while (!match && next_start <= last_start && next_start < input_.positions()) {
    if (next_start >= candidate_end) {
      next_candidate(confirmer);
      continue;
    }
    const std::size_t last = std::min(candidate_end - 1, last_start);
    match = confirmer.backtracker.find(next_start, last, order_);
    next_start = (match ? match->begin : last) + 1;
  }
  return match;
}

// No match starts before the superset's next match. Every start within that one is then tried,
// because asking the superset about each would read the text again and again.
void BackReferenceSearcher::next_candidate(Confirmer& confirmer) {
  auto& [next_start, candidate_end, line, match] = confirmer.progress;
  const std::optional<Span> candidate = confirmer.superset.find(next_start);
  next_start = candidate ? candidate->begin : nowhere;
  if (!candidate) return;
  candidate_end = std::max(candidate->end, candidate->begin + 1);
  if (line && candidate->begin <= line->end) return;
  line = input_.format().lines ? input_.line_around(candidate->begin, 0).span()
                               : Span{0, input_.text().size()};
  line->begin = std::min(line->begin, candidate->begin);  // a mapped file may have changed
  confirmer.backtracker.start_line(*line);
}

// Whether the pattern's match is preferred to the best so far, which is that of `winner_`.
bool BackReferenceSearcher::beats(const Confirmer& confirmer, Span match, Span best) {
  if (match.begin != best.begin) return match.begin < best.begin;
  if (order_ == MatchKind::leftmost_longest && match.end != best.end) return match.end > best.end;
  // The pattern that comes first in the list wins a tie.
  if (winner_ != nullptr) return false;
  const std::span<const std::size_t> run_marks =
      regular_.finder().slots(best, false).subspan(list_->slot_count);
  return std::ranges::all_of(run_marks.first(2 * confirmer.member->runs_before),
                             [](std::size_t slot) { return slot == nowhere; });
}

bool BackReferenceSearcher::matches_up_to(std::size_t end) {
  if (list_->regular && regular_.finder().matches_up_to(end)) return true;
  return std::ranges::any_of(confirmers_, [&](Confirmer& confirmer) {
    if (!confirmer.superset.finder().matches_up_to(end)) return false;
    confirmer.backtracker.start_line({0, end});
    return confirmer.backtracker.find(0, 0, MatchKind::leftmost_longest) == Span{0, end};
  });
}

std::span<const std::size_t> BackReferenceSearcher::slots(Span match, bool all_groups) {
  if (winner_ == nullptr) return regular_.finder().slots(match, all_groups);
  const BacktrackProgram& program = winner_->member->program;
  const std::span<const std::size_t> registers = winner_->backtracker.registers();
  slots_.assign(list_->slot_count, nowhere);
  slots_[origin_slot] = match.begin;
  slots_[keep_slot] = registers[keep_slot];
  for (std::size_t slot = 2; slot < program.slot_count; ++slot)
    slots_[slot + 2 * std::size_t{program.skipped_groups}] = registers[slot];
  return slots_;
}

std::size_t BackReferenceSearcher::clean_ascii_end() const {
  return std::max(regular_.clean_ascii_end(), confirmers_.front().superset.clean_ascii_end());
}

}  // namespace kleene::detail
