#include "automata/determinize.hpp"

#include <utility>
#include <vector>

namespace kleene::detail {
namespace {

// The targets of this many moves are looked up together, unless they are so large that it would
// cost more memory than it saves time.
constexpr std::size_t batch_size = 32;
constexpr std::size_t batch_members = 4096;

}  // namespace

// Each state is a set of the NFA's. The DFA grows as its moves are filled in, row by row.
std::optional<Dfa> determinize(SubsetStep step, Budget budget, SubsetIndex& subsets) {
  Dfa dfa(step.alphabet());
  for (const Subset& start : step.starts()) {
    const StateId state = subsets.intern(start);
    if (state == dfa.size()) dfa.add_state(start.label);
    dfa.add_start(state);
  }

  const Letter letters = dfa.alphabet().size();
  Subset from;
  std::vector<Subset> targets(batch_size);
  std::vector<std::pair<StateId, Letter>> moves;
  std::vector<StateId> ids;
  for (auto [state, letter] = std::pair<StateId, Letter>(); state < dfa.size() && letters > 0;) {
    moves.clear();
    for (std::size_t members = 0;
         moves.size() < batch_size && members < batch_members && state < dfa.size();) {
      if (letter == 0) subsets.load(state, from);
      step.step(from, letter, targets[moves.size()]);
      members += targets[moves.size()].states.size();
      moves.emplace_back(state, letter);
      if (++letter < letters) continue;
      letter = 0;
      ++state;
    }
    subsets.intern({targets.data(), moves.size()}, ids);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (ids[i] == dfa.size()) dfa.add_state(targets[i].label);
      dfa.set_next(moves[i].first, moves[i].second, ids[i]);
    }
    if (!budget.allows(dfa.size(), dfa.bytes() + subsets.bytes())) return std::nullopt;
  }
  return dfa;
}

std::optional<Dfa> determinize(SubsetStep step, Budget budget) {
  SubsetIndex subsets;
  return determinize(std::move(step), budget, subsets);
}

}  // namespace kleene::detail
