#include "exec/pike_vm.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "automata/thompson.hpp"

namespace kleene::detail {

void Simulation::Threads::clear() {
  states.clear();
  slots.clear();
  doomed = 0;
}

Simulation::Simulation(const Nfa& nfa, Task task, std::size_t slot_count)
    : nfa_(&nfa), task_(task), slot_count_(slot_count), closed_(nfa.size()), slots_(slot_count) {}

Outcome Simulation::run(Subject& subject, Window window, std::vector<bool>* accepted) {
  carries_failures_ = false;
  forget_failures();
  return simulate(subject, window, window.from, accepted);
}

Outcome Simulation::run_next(Subject& subject, Window window) {
  carries_failures_ = true;
  return simulate(subject, window, std::min(window.from, doomed_at_ - 1), nullptr);
}

Outcome Simulation::simulate(Subject& subject, Window window, std::size_t position,
                             std::vector<bool>* accepted) {
  const bool forward = task_.direction == Direction::forward;
  Outcome outcome;
  current_.clear();
  for (bool seeding = true;; position = forward ? position + 1 : position - 1) {
    const bool matched = step(subject, position, seeding && (!forward || position >= window.from));
    if (position + 1 == doomed_at_) admit_doomed();
    if (matched) {
      if (carries_failures_) {
        doomed_ = current_.states;
        doomed_at_ = position + 1;
      }
      outcome.match = position;
      if (accepted != nullptr) (*accepted)[position] = true;
      if (task_.goal == Goal::any) break;
      seeding = seeding && task_.wants_every_match();
    }
    if (position == window.to) break;
    seeding = seeding && !task_.anchored;
    if (!current_.any_alive() && (!seeding || position >= window.may_rest_after)) break;
  }
  outcome.stop = forward ? position + 1 : position;
  return outcome;
}

void Simulation::admit_doomed() {
  closed_.clear();
  std::erase_if(doomed_, [&](StateId state) { return !closed_.insert(state); });
  current_.states.insert(current_.states.begin(), doomed_.begin(), doomed_.end());
  current_.slots.insert(current_.slots.begin(), doomed_.size() * slot_count_, 0);
  current_.doomed += doomed_.size();
}

// Moves all threads over the symbol next to `position`, and tells whether one accepted before it.
bool Simulation::step(Subject& subject, std::size_t position, bool seeding) {
  next_.clear();
  if (subject.splits_line_end(position)) {
    current_.clear();
    return false;
  }
  symbol_ = task_.direction == Direction::forward ? subject.symbol_at(position)
                                                  : subject.symbol_before(position);
  if (subject.format().ends_line(symbol_)) symbol_ = end_of_text;
  closed_.clear();

  bool matched = false;
  const std::size_t count = current_.states.size();
  for (std::size_t i = 0; i < count + (seeding ? 1 : 0); ++i) {
    for (std::size_t slot = 0; slot < slot_count_; ++slot) {
      slots_[slot] = i < count ? current_.slots[i * slot_count_ + slot] : nowhere;
    }
    if (i == count) slots_[origin_slot] = position;
    const bool outranked =
        matched && !task_.wants_every_match() &&
        (task_.goal != Goal::longest || slots_[origin_slot] > matched_slots_[origin_slot]);
    if (outranked) break;
    matched |= advance(i < count ? current_.states[i] : nfa_->start(), subject, position, matched);
    if (i < current_.doomed) next_.doomed = next_.states.size();
  }
  std::swap(current_, next_);
  return matched;
}

// A depth-first walk in order of preference over what `state` reaches without reading.
bool Simulation::advance(StateId state, Subject& subject, std::size_t position, bool had_match) {
  bool matched = false;
  while (true) {
    const Edge* edge = nullptr;
    if (closed_.insert(state)) {
      if (nfa_->is_accepting(state) && !had_match && !std::exchange(matched, true)) {
        matched_slots_ = slots_;
        if (task_.goal == Goal::any || task_.goal == Goal::first) break;
      }
      edge = visit(state);
    }
    while (edge == nullptr || !take(*edge, subject, position)) {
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

// Makes the state's moves on the symbol. Of its other edges, returns the first and stacks the rest.
const Edge* Simulation::visit(StateId state) {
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

bool Simulation::take(const Edge& edge, Subject& subject, std::size_t position) {
  if (edge.kind == Edge::Kind::assertion) return subject.holds(edge.condition(), position);
  if (edge.kind == Edge::Kind::save && edge.slot() > shift_ && edge.slot() < shift_ + slot_count_) {
    const std::size_t slot = edge.slot() - shift_;
    pending_.push_back({nullptr, slot, std::exchange(slots_[slot], position)});
  }
  return true;
}

}  // namespace kleene::detail
