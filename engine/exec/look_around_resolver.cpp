// See look_around_resolver.hpp.
#include "exec/look_around_resolver.hpp"

#include <algorithm>
#include <cassert>

#include "exec/look_around.hpp"

namespace kleene::detail {
namespace {

// A look-ahead takes the match that its operand prefers. A look-behind takes the longest, which is
// the only one if its length is fixed.
SearchConfig extent_search(Direction direction) {
  return {direction == Direction::forward ? MatchKind::leftmost_first : MatchKind::all, true,
          direction};
}

}  // namespace

LookAroundResolver::Operand::Operand(const Program::LookAround& look_around, std::size_t slot_count)
    : extent(*look_around.program, extent_search(look_around.direction)),
      groups(*look_around.program, slot_count) {}

std::span<const std::size_t> LookAroundResolver::complete(Input& input, Span match,
                                                          std::span<const std::size_t> slots) {
  slots_.assign(slots.begin(), slots.end());
  places_.clear();
  add_places(*program_, input, match);
  while (!places_.empty()) {
    const Place place = places_.back();
    places_.pop_back();
    resolve(place);
  }
  return slots_;
}

void LookAroundResolver::add_places(const Program& program, Input& input, Span match) {
  if (!program.has_groups_in_look_around()) return;
  PikeVm& tracer =
      tracers_.try_emplace(&program, program.nfa(), SearchConfig{MatchKind::all, true}, 2)
          .first->second;
  trail_.look_arounds = program.look_arounds();
  const std::size_t first = places_.size();
  for (std::size_t at = tracer.trace(input, match, trail_); at != nowhere;) {
    const LookAroundTrail::Pass& pass = trail_.passes[at];
    places_.push_back({&program.look_arounds()[pass.index], &input.look_around(pass.index).input(),
                       pass.position});
    at = pass.previous;
  }
  std::reverse(places_.begin() + static_cast<std::ptrdiff_t>(first), places_.end());
}

void LookAroundResolver::resolve(const Place& place) {
  const auto& [look_around, input, position] = place;
  const auto [first, end] = look_around->slots;
  assert(end <= slots_.size());
  const std::span<std::size_t> wanted = std::span(slots_).subspan(first, end - first);
  if (std::ranges::find(wanted, nowhere) == wanted.end()) return;

  Operand& operand = operands_.try_emplace(look_around->program, *look_around, end).first->second;
  const bool ahead = look_around->direction == Direction::forward;
  const SearchResult reach =
      operand.extent.run(*input, {position, ahead ? input->text().size() : 0});
  if (!reach.matched()) return;  // a mapped file may have changed
  const Span match = ahead ? Span{position, reach.match} : Span{reach.match, position};
  const std::span<const std::size_t> found = operand.groups.find(*input, match);
  for (std::size_t slot = first; slot < end; ++slot) {
    if (slots_[slot] == nowhere) slots_[slot] = found[slot];
  }
  add_places(*look_around->program, *input, match);
}

}  // namespace kleene::detail
