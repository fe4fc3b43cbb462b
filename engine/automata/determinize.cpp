#include "automata/determinize.hpp"

#include <utility>

namespace kleene::detail {

std::optional<Dfa> determinize(SubsetStep step, Budget budget, SubsetIndex& subsets) {
  Dfa dfa(step.alphabet());
  const auto state_of = [&](const Subset& subset) {
    const StateId state = subsets.intern(subset);
    if (state == dfa.size()) dfa.add_state(subset.label);
    return state;
  };
  for (const Subset& start : step.starts()) dfa.add_start(state_of(start));

  Subset from;
  Subset to;
  for (StateId state = 0; state < dfa.size(); ++state) {  // the DFA grows as this loop runs
    subsets.load(state, from);
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      step.step(from, letter, to);
      dfa.set_next(state, letter, state_of(to));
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
