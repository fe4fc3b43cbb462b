// The subset construction with names and steps; see subset_construction.hpp.
#include "theory/subset_construction.hpp"

#include <utility>

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "theory/limits.hpp"
#include "theory/partition_refinement.hpp"
#include "theory/reachability.hpp"
#include "theory/remove_epsilon.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

// ε-removal gives up if it would make the NFA this many times as large. Such an NFA would slow the
// subset construction down rather than speed it up.
constexpr std::size_t max_growth = 32;

// If the packed subsets take more than this together, they are too large to serve as names.
constexpr std::size_t max_named_subset_bytes = std::size_t{2} << 20U;

StateNames numbered(std::string_view prefix, StateId count) {
  StateNames names;
  for (StateId state = 0; state < count; ++state) {
    names.list.push_back(std::string(prefix) + std::to_string(state));
  }
  return names;
}

}  // namespace

NamedDfa subset_dfa(const NamedNfa& named, const AlphabetPartition& columns, const Work& work) {
  SubsetIndex subsets;
  StepBudget step_budget = step_budget_for_dfa(work);
  std::optional<Dfa> dfa = determinize({named.nfa, columns.alphabet(), &step_budget},
                                       dfa_budget(work, columns.size()), subsets);
  if (!dfa) throw_dfa_too_large(work);
  NamedDfa result{std::move(*dfa), {}};
  if (subsets.size() <= max_named_states && subsets.bytes() <= max_named_subset_bytes) {
    Subset subset;
    for (StateId state = 0; state < subsets.size(); ++state) {
      subsets.load(state, subset);
      result.names.list.push_back(named.names.of_set(subset.states));
    }
  }
  if (shows_steps(work, result.dfa.size())) {
    work.on_step(
        transition_table("The subset construction gives each new set a row:", result, columns));
  }
  return result;
}

Nfa reduced_if_cheap(Nfa nfa, const Work& work) {
  const Work no_steps = without_steps(work);
  const std::size_t max_steps = max_growth * (nfa.size() + nfa.all_edges().size());
  NamedNfa named{std::move(nfa), {}};
  try {
    return merge_bisimilar(trimmed(without_epsilon(named, max_steps, no_steps)), no_steps).nfa;
  } catch (const Error&) {
    return std::move(named.nfa);
  }
}

NamedDfa any_dfa(NamedNfa named, const AlphabetPartition& columns, const Work& work) {
  if (std::optional<NamedDfa> same = as_dfa(named, columns, work)) return std::move(*same);
  if (!work.on_step)
    return {subset_dfa({reduced_if_cheap(std::move(named.nfa), work), {}}, columns, work).dfa, {}};
  NamedDfa result = subset_dfa(named, columns, work);
  result.names = {};
  if (result.dfa.size() <= max_shown_states) {
    result.names = numbered("d", result.dfa.size());
    work.on_step(transition_table("The same DFA with shorter names:", result, columns));
  }
  return result;
}

NamedDfa own_or_minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns,
                            const Work& work) {
  NamedNfa named = to_nfa(automaton, columns, work);
  if (std::optional<NamedDfa> same = as_dfa(named, columns, work)) return std::move(*same);
  NamedDfa minimal{minimal_dfa(std::move(named.nfa), columns, work), {}};
  if (shows_steps(work, minimal.dfa.size())) {
    work.on_step(transition_table("An operand, determinized and minimized:", minimal, columns));
  }
  return minimal;
}

Dfa minimal_dfa(Nfa nfa, const AlphabetPartition& columns, const Work& work) {
  const NamedDfa named = any_dfa({std::move(nfa), {}}, columns, without_steps(work));
  return minimize(named.dfa);
}

Dfa minimal_dfa(const Automaton& automaton, const AlphabetPartition& columns, const Work& work) {
  Nfa nfa = to_nfa(automaton, columns, work).nfa;
  return minimal_dfa(std::move(nfa), columns, work);
}

}  // namespace kleene::detail

namespace kleene {

Automaton determinize(const Automaton& automaton, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  return to_automaton(subset_dfa(to_nfa(automaton, columns, work), columns, work), columns);
}

}  // namespace kleene
