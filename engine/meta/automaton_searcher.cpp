#include "meta/automaton_searcher.hpp"

#include <algorithm>

#include "automata/thompson.hpp"

namespace kleene::detail {
namespace {

// Lines are interleaved in batches of this size, so that a search that stops early does little
// more.
constexpr std::size_t batch_bytes = std::size_t{64} << 10U;

Nanoseconds bare_cost(const AutomatonPlan& plan, bool interleaves) {
  if (plan.program().settings().engine == Engine::nfa) return nfa_cost;
  return interleaves ? interleaved_cost : dfa_cost;
}

}  // namespace

AutomatonSearcher::Quest::Quest(const AutomatonPlan& plan, Goal goal, Nanoseconds bare_cost)
    : scout(plan.scouting(), bare_cost),
      anchored(plan.program(), {goal, true}),
      unanchored(plan.program(), {goal, false}) {
  if (plan.stencil() && (goal == Goal::any || plan.stencil()->finds_preferred()))
    stencil = &*plan.stencil();
}

AutomatonSearcher::AutomatonSearcher(const AutomatonPlan& plan)
    : plan_(&plan),
      subject_(plan.program()),
      by_lines_(subject_.format().lines.has_value()),
      backward_(plan.program(), {Goal::all, true, Direction::backward}),
      whole_(plan.program(), {Goal::all, true}) {}

void AutomatonSearcher::reset(std::string_view text) {
  subject_.reset(text);
  if (locating_) locating_->scout.reset(text);
  if (finding_) finding_->scout.reset(text);
  hits_end_ = 0;
  overscan_ = 0;
  is_careful_ = false;
}

AutomatonSearcher::Quest& AutomatonSearcher::begin(std::unique_ptr<Quest>& quest, Goal goal) {
  if (!quest) [[unlikely]] {
    quest =
        std::make_unique<Quest>(*plan_, goal, bare_cost(*plan_, by_lines_ && goal == Goal::any));
    quest->scout.reset(subject_.text());
  }
  return *quest;
}

inline Place AutomatonSearcher::next_place(Quest& quest, std::size_t from) {
  if (plan_->is_anchored()) return {from == 0 ? Place::Kind::exact : Place::Kind::none};
  return from < subject_.positions() ? quest.scout.next(from) : Place();
}

inline Outcome AutomatonSearcher::look_at(Quest& quest, std::size_t start) {
  const std::size_t end =
      quest.stencil != nullptr ? quest.stencil->end_at(subject_, start) : nowhere;
  return end != nowhere ? Outcome{end, end} : confirm_at(quest, start);
}

inline Outcome AutomatonSearcher::confirm_at(Quest& quest, std::size_t start) {
  Outcome outcome{nowhere, start + 1};
  if (start < subject_.positions() && (quest.stencil == nullptr || !quest.stencil->is_complete())) {
    last_runner_ = &quest.anchored;
    outcome = quest.anchored.confirm(subject_, {start, subject_.positions() - 1});
    if (outcome.matched()) return outcome;
  }
  if (!plan_->is_anchored()) quest.scout.report({Place::Kind::exact, start}, outcome);
  return {nowhere, start + 1};
}

// Its `stop` is where the search goes on if there is no match.
inline Outcome AutomatonSearcher::look(Quest& quest, const Place& place) {
  if (place.from >= subject_.positions()) return {nowhere, place.from};
  return place.kind == Place::Kind::exact ? look_at(quest, place.from) : look_through(quest, place);
}

Outcome AutomatonSearcher::look_through(Quest& quest, Place place) {
  last_runner_ = &quest.unanchored;
  const Outcome outcome =
      quest.unanchored.run(subject_, {place.from, subject_.positions() - 1, place.until});
  quest.scout.report(place, outcome);
  return outcome;
}

std::size_t AutomatonSearcher::locate(std::size_t from) {
  Quest& quest = begin(locating_, Goal::any);
  while (true) {
    if (from < hits_end_) {
      while (next_hit_ < hits_.size() && hits_[next_hit_] < from) ++next_hit_;
      if (next_hit_ < hits_.size()) return hits_[next_hit_];
      from = hits_end_;
    }
    const Place place = next_place(quest, from);
    if (place.kind == Place::Kind::none) return nowhere;
    if (place.kind == Place::Kind::unfiltered && by_lines_ && interleave(place)) continue;
    const Outcome outcome = look(quest, place);
    if (outcome.matched()) return outcome.match;
    from = outcome.stop;
  }
}

std::span<const Line> AutomatonSearcher::lines_at_hand(std::size_t& from, std::size_t floor) {
  lines_.clear();
  if (!locating_ || from < hits_end_) return {};
  Quest& quest = *locating_;
  quest.scout.for_each_at_hand(from, [&](std::size_t start) {
    const Outcome outcome = look_at(quest, start);
    if (!outcome.matched()) return from = outcome.stop;
    from = floor = lines_.emplace_back(subject_.line_around(outcome.match, floor)).next();
    return from < subject_.text().size() ? from : nowhere;
  });
  return lines_;
}

// Searches the next batch of lines at once, if the place is large enough for that.
bool AutomatonSearcher::interleave(const Place& place) {
  const std::size_t size = std::min(place.until - place.from, batch_bytes);
  if (size < plan_->program().settings().tuning.shortest_interleaved) return false;
  const DfaWalker* walker = locating_->unanchored.dfa();
  if (walker != nullptr && walker->shuffles()) return false;  // one stream is faster then
  hits_.clear();
  next_hit_ = 0;
  hits_end_ = subject_.next_line(place.from + size - 1);
  last_runner_ = &locating_->unanchored;
  interleaver_.find(locating_->unanchored, subject_, {place.from, hits_end_}, hits_);
  locating_->scout.report(place, {nowhere, hits_end_});
  return true;
}

std::optional<Span> AutomatonSearcher::find(std::size_t from) {
  if (is_careful_) return find_carefully(from);
  Quest& quest = begin(finding_, plan_->order());
  while (true) {
    const Place place = next_place(quest, from);
    if (place.kind == Place::Kind::none) return std::nullopt;
    const Outcome outcome = look(quest, place);
    from = outcome.stop;
    if (!outcome.matched()) continue;

    if (overscans(outcome)) note_overscan(outcome);
    if (place.kind == Place::Kind::exact) return Span{place.from, outcome.match};
    const std::size_t begin = backward_.run(subject_, {outcome.match, place.from}).match;
    return Span{std::min(begin, outcome.match), outcome.match};  // a mapped file may have changed
  }
}

std::span<const Match> AutomatonSearcher::matches_at_hand(std::size_t& from) {
  matches_.clear();
  if (!finding_ || is_careful_) return {};
  Quest& quest = *finding_;
  quest.scout.for_each_at_hand(from, [&](std::size_t start) {
    const Outcome outcome = look_at(quest, start);
    if (!outcome.matched()) return from = outcome.stop;
    if (outcome.match == start) return nowhere;
    matches_.emplace_back(subject_.text(), Span{start, outcome.match});
    from = outcome.match;
    if (overscans(outcome)) note_overscan(outcome);
    return is_careful_ ? nowhere : from;
  });
  return matches_;
}

bool AutomatonSearcher::overscans(const Outcome& outcome) const {
  return outcome.stop - outcome.match > plan_->program().settings().tuning.free_overscan;
}

// A search must read on until no better match is possible, and the next one reads that text again.
void AutomatonSearcher::note_overscan(const Outcome& outcome) {
  overscan_ += outcome.stop - outcome.match;
  const std::size_t tolerated = plan_->program().settings().tuning.tolerated_readings;
  if (overscan_ <= tolerated * subject_.text().size()) return;
  is_careful_ = true;
  if (!careful_) {
    careful_ = std::make_unique<Simulation>(plan_->program().nfa(), Task{plan_->order()});
  }
  careful_->forget_failures();
}

std::optional<Span> AutomatonSearcher::find_carefully(std::size_t from) {
  if (from >= subject_.positions()) return std::nullopt;
  const Outcome outcome = careful_->run_next(subject_, {from, subject_.positions() - 1});
  if (!outcome.matched()) return std::nullopt;
  return Span{careful_->slots()[origin_slot], outcome.match};
}

bool AutomatonSearcher::matches_up_to(std::size_t end) {
  last_runner_ = &whole_;
  return whole_.run(subject_, {0, end}).match == end;
}

std::span<const std::size_t> AutomatonSearcher::slots(Span match) {
  if (!captures_)
    captures_ = std::make_unique<CaptureFinder>(plan_->program(), plan_->slot_count());
  return captures_->find(subject_, match);
}

std::size_t AutomatonSearcher::plain_end() const {
  return std::max(locating_ ? locating_->scout.plain_end() : 0,
                  finding_ ? finding_->scout.plain_end() : 0);
}

std::string_view AutomatonSearcher::engine_name() const {
  if (is_careful_) return name_of(Engine::nfa);
  if (last_runner_ == nullptr) return "filter alone";
  return name_of(last_runner_->engine());
}

}  // namespace kleene::detail
