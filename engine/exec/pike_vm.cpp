// Pike's VM; see pike_vm.hpp.
#include "exec/pike_vm.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <ranges>
#include <utility>

#include "automata/thompson.hpp"

namespace kleene::detail {
namespace {

// While tracing, this slot holds a thread's latest pass.
constexpr std::size_t trail_slot = 1;

}  // namespace

void PikeVm::Threads::clear() {
  states.clear();
  slots.clear();
  failed_count = 0;
}

PikeVm::PikeVm(const Nfa& nfa, SearchConfig config, std::size_t slot_count)
    : nfa_(&nfa),
      config_(config),
      slot_count_(slot_count),
      in_closure_(nfa.size()),
      slots_(slot_count) {
  assert(slot_count > origin_slot);
}

SearchResult PikeVm::run(Input& input, SearchWindow window, std::vector<bool>* accepted) {
  carries_failures_ = false;
  forget_failures();
  return simulate(input, window, window.from, accepted);
}

SearchResult PikeVm::run_next(Input& input, SearchWindow window) {
  assert(config_.direction == Direction::forward);
  carries_failures_ = true;
  return simulate(input, window, std::min(window.from, failed_position_ - 1), nullptr);
}

std::size_t PikeVm::trace(Input& input, Span match, LookAroundTrail& trail) {
  assert(slot_count_ == trail_slot + 1);
  shift_slots(std::numeric_limits<std::uint32_t>::max());  // past all that the NFA saves
  trail.passes.clear();
  trail_ = &trail;
  return run(input, {match.begin, match.end}).matched() ? matched_slots_[trail_slot] : nowhere;
}

// Starts at `position`, which is before the window if failed threads have to catch up with it.
SearchResult PikeVm::simulate(Input& input, SearchWindow window, std::size_t position,
                              std::vector<bool>* accepted) {
  const bool forward = config_.direction == Direction::forward;
  assert(window.fits(input.text().size(), config_.direction));
  assert(accepted == nullptr || accepted->size() > std::max(window.from, window.to));
  SearchResult result;
  current_.clear();
  for (bool adds_start = true;; position = forward ? position + 1 : position - 1) {
    const bool matched = step(input, position, adds_start && (!forward || position >= window.from));
    if (position + 1 == failed_position_) insert_failed_threads();
    if (matched) {
      if (carries_failures_) {
        failed_states_ = current_.states;
        failed_position_ = position + 1;
      }
      result.match = position;
      if (accepted != nullptr) (*accepted)[position] = true;
      if (config_.match_kind == MatchKind::earliest) break;
      adds_start = adds_start && config_.wants_every_match();
    }
    if (position == window.to) break;
    adds_start = adds_start && !config_.anchored;
    if (!current_.any_alive() && (!adds_start || position >= window.may_stop_after)) break;
  }
  result.stop = forward ? position + 1 : position;
  return result;
}

// Puts the threads that are known to fail in front of the current ones, without duplicates.
void PikeVm::insert_failed_threads() {
  in_closure_.clear();
  std::erase_if(failed_states_, [&](StateId state) { return !in_closure_.insert(state); });
  current_.states.insert(current_.states.begin(), failed_states_.begin(), failed_states_.end());
  current_.slots.insert(current_.slots.begin(), failed_states_.size() * slot_count_, 0);
  current_.failed_count += failed_states_.size();
}

// Moves all threads over the symbol next to `position`, and tells whether one of them accepted at
// `position`. With `adds_start`, a new thread starts here, with the lowest priority.
bool PikeVm::step(Input& input, std::size_t position, bool adds_start) {
  next_.clear();
  if (input.splits_line_end(position)) {
    current_.clear();
    return false;
  }
  symbol_ = config_.direction == Direction::forward ? input.symbol_at(position)
                                                    : input.symbol_before(position);
  if (input.format().ends_line(symbol_)) symbol_ = end_of_text;
  in_closure_.clear();

  bool matched = false;
  const std::size_t count = current_.states.size();
  assert(current_.slots.size() == count * slot_count_);
  for (std::size_t i = 0; i < count + (adds_start ? 1 : 0); ++i) {
    for (std::size_t slot = 0; slot < slot_count_; ++slot) {
      slots_[slot] = i < count ? current_.slots[i * slot_count_ + slot] : nowhere;
    }
    if (i == count) slots_[origin_slot] = position;
    // After a match, leftmost-longest goes on only with threads that began no later than it did.
    const bool outranked = matched && !config_.wants_every_match() &&
                           (config_.match_kind != MatchKind::leftmost_longest ||
                            slots_[origin_slot] > matched_slots_[origin_slot]);
    if (outranked) break;
    matched |= advance(i < count ? current_.states[i] : nfa_->start(), input, position, matched);
    if (i < current_.failed_count) next_.failed_count = next_.states.size();
  }
  std::swap(current_, next_);
  return matched;
}

// Follows one thread through all that `state` reaches without reading, depth first and in order of
// preference. Tells whether the thread accepts. With `had_match`, a better thread has already
// accepted at this position, and this one's match does not count.
bool PikeVm::advance(StateId state, Input& input, std::size_t position, bool had_match) {
  assert(pending_.empty());
  bool matched = false;
  while (true) {
    const Edge* edge = nullptr;
    if (in_closure_.insert(state)) {
      if (nfa_->is_accepting(state) && !had_match && !std::exchange(matched, true)) {
        matched_slots_ = slots_;
        if (config_.takes_first_match()) break;
      }
      edge = visit(state);
    }
    while (edge == nullptr || !take(*edge, input, position)) {
      if (pending_.empty()) return matched;
      const Pending& pending = pending_.back();
      edge = pending.edge;
      if (edge == nullptr) slots_[pending.slot] = pending.value;
      pending_.pop_back();
    }
    state = edge->target;
  }
  pending_.clear();
  return true;
}

// Adds a thread for each edge of the state that reads the symbol. Of the edges that read nothing,
// returns the first and pushes the others on the stack.
const Edge* PikeVm::visit(StateId state) {
  const Edge* first = nullptr;
  const std::span<const Edge> edges = nfa_->edges(state);
  for (const Edge& edge : std::views::reverse(edges)) {
    if (edge.kind != Edge::Kind::letters) {
      if (first != nullptr) pending_.push_back({first, 0, 0});
      first = &edge;
    } else if (edge.range.contains(symbol_)) {
      next_.states.push_back(edge.target);
      for (const std::size_t value : slots_) next_.slots.push_back(value);
    }
  }
  return first;
}

// Tells whether an edge that reads nothing may be taken. A `save` edge writes its slot, and pushes
// the old value on the stack.
bool PikeVm::take(const Edge& edge, Input& input, std::size_t position) {
  if (edge.kind == Edge::Kind::assertion) {
    const bool holds = input.holds(edge.condition(), position);
    if (holds && trail_ != nullptr) note_pass(edge.condition(), position);
    return holds;
  }
  if (edge.kind == Edge::Kind::save && edge.slot() > slot_shift_ &&
      edge.slot() < slot_shift_ + slot_count_) {
    const std::size_t slot = edge.slot() - slot_shift_;
    pending_.push_back({nullptr, slot, std::exchange(slots_[slot], position)});
  }
  return true;
}

void PikeVm::note_pass(Assertion assertion, std::size_t position) {
  if (assertion.kind != Assertion::Kind::look_around ||
      trail_->look_arounds[assertion.index].slots.empty())
    return;
  const std::size_t previous = std::exchange(slots_[trail_slot], trail_->passes.size());
  trail_->passes.push_back({assertion.index, position, previous});
  pending_.push_back({nullptr, trail_slot, previous});
}

}  // namespace kleene::detail
