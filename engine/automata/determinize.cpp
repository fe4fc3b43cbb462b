// The subset construction; see determinize.hpp.
#include "automata/determinize.hpp"

#include <cassert>
#include <span>
#include <utility>
#include <vector>

namespace kleene::detail {
namespace {

// The targets of this many moves are looked up together, so that their cache misses overlap. A
// batch ends sooner once its sets hold `max_batch_members` states, to bound its memory.
constexpr std::size_t batch_size = 32;
constexpr std::size_t max_batch_members = 4096;

// Fills in the DFA's table row by row. A set gets the next free number when it first appears, so
// the rows that are still empty are the work list.
template <class Step, class Set>
std::optional<Dfa> explore_subsets(Step& step, const std::vector<Set>& starts, Budget budget,
                                   SubsetIndex& subsets) {
  assert(subsets.size() == 0);
  Dfa dfa(step.alphabet());
  for (const Set& start : starts) {
    const StateId state = subsets.intern(start);
    if (state == dfa.size()) dfa.add_state(start.label);
    dfa.add_start(state);
  }

  const Letter letters = dfa.alphabet().size();
  Set from;
  std::vector<Set> targets(batch_size);
  std::vector<std::pair<StateId, Letter>> moves;
  std::vector<StateId> ids;
  for (auto [state, letter] = std::pair<StateId, Letter>(); state < dfa.size() && letters > 0;) {
    // Take the steps for the next batch of moves.
    moves.clear();
    for (std::size_t members = 0;
         moves.size() < batch_size && members < max_batch_members && state < dfa.size();) {
      if (letter == 0) subsets.load(state, from);
      step.step(from, letter, targets[moves.size()]);
      members += targets[moves.size()].states.size();
      moves.emplace_back(state, letter);
      if (++letter < letters) continue;
      letter = 0;
      ++state;
    }
    // Number the targets, and enter them in the table.
    subsets.intern(std::span<const Set>(targets.data(), moves.size()), ids);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (ids[i] == dfa.size()) dfa.add_state(targets[i].label);
      dfa.set_next(moves[i].first, moves[i].second, ids[i]);
    }
    if (!budget.allows(dfa.size(), dfa.bytes() + subsets.bytes())) return std::nullopt;
  }
  return dfa;
}

}  // namespace

std::optional<Dfa> determinize(SubsetStep step, Budget budget, SubsetIndex& subsets) {
  return explore_subsets(step, std::vector{step.start()}, budget, subsets);
}

std::optional<Dfa> determinize(SubsetStep step, Budget budget) {
  SubsetIndex subsets;
  return determinize(std::move(step), budget, subsets);
}

std::optional<Dfa> determinize(SearchStep step, Budget budget) {
  SubsetIndex subsets;
  return explore_subsets(step, step.starts(), budget, subsets);
}

}  // namespace kleene::detail
