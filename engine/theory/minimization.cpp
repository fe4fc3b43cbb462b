// DFA minimization: drop the unreachable states, and merge the equivalent ones. The methods differ
// only in how they find the equivalent states:
// - Hopcroft's algorithm (automata/minimize.cpp), which the matcher uses too;
// - Moore's algorithm (partition_refinement.cpp);
// - table filling, in passes or with lists (table_filling.cpp).
#include <algorithm>
#include <utility>

#include "automata/minimize.hpp"
#include "theory/partition_refinement.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/table_filling.hpp"

namespace kleene::detail {
namespace {

std::vector<StateId> by_hopcroft(const NamedDfa& named, const AlphabetPartition& columns,
                                 const Work& work) {
  const auto& [dfa, names] = named;
  if (!shows_steps(work, dfa.size())) return equivalence_classes(dfa);
  Step step{"A splitter parts the states that a letter takes into it from the rest of their class:",
            {{"splitter", "letter", "classes"}}};
  std::vector<StateId> by_label(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    by_label[state] = dfa.label(state) == dfa.label(0) ? 0 : 1;
  }
  step.rows.push_back({"", "", partition_text(by_label, names)});
  std::vector<StateId> class_of = equivalence_classes(
      dfa, [&](std::vector<StateId> splitter, Letter column, std::span<const StateId> classes) {
        std::sort(splitter.begin(), splitter.end());
        step.rows.push_back(
            {names.of_set(splitter, ' '), columns.heading(column), partition_text(classes, names)});
      });
  work.on_step(step);
  return class_of;
}

// For each state, a number that it shares with exactly the equivalent states.
std::vector<StateId> classes_by(Minimizer method, const NamedDfa& named,
                                const AlphabetPartition& columns, const Work& work) {
  switch (method) {
    case Minimizer::hopcroft: return by_hopcroft(named, columns, work);
    case Minimizer::moore: return refine(to_nfa(named.dfa), named.names, work);
    case Minimizer::table:
    case Minimizer::lists: break;
  }
  const PairTable table = method == Minimizer::table ? PairTable::by_passes(named.dfa, work)
                                                     : PairTable::by_lists(named, columns, work);
  if (method == Minimizer::table) table.show_passes(named.names, columns, work);
  table.show(named.names, columns, work);
  return table.classes();
}

// Names the states of the quotient. `quotient` numbers the classes breadth first, so they are named
// in that order.
StateNames names_of_merged(const NamedDfa& named, std::span<const StateId> class_of) {
  const std::vector<std::vector<StateId>> classes = members_of(class_of);
  std::vector<const std::vector<StateId>*> unnamed(class_of.size());
  for (const std::vector<StateId>& members : classes) unnamed[class_of[members.front()]] = &members;
  StateNames names;
  const ShortestPaths paths(named.dfa);
  for (const StateId state : paths.order()) {
    if (const auto* members = std::exchange(unnamed[class_of[state]], nullptr)) {
      names.list.push_back(merged_name(*members, named.names));
    }
  }
  return names;
}

NamedDfa minimized(const Automaton& automaton, Minimizer method, const AlphabetPartition& columns,
                   const Work& work) {
  std::optional<NamedDfa> named;
  bool keeps_names = false;
  {  // frees the NFA before the classes are computed
    NamedNfa given = to_nfa(automaton, columns, work);
    named = as_dfa(given, columns, work);
    keeps_names = named && automaton.has_names() && automaton.size() <= max_named_states;
    named =
        named ? reachable_part(std::move(*named), work) : any_dfa(std::move(given), columns, work);
  }
  const std::vector<StateId> class_of = classes_by(method, *named, columns, work);
  if (work.on_step && class_of.size() <= max_shown_states) {
    show_note(work, "The states of the minimal DFA: " + partition_text(class_of, named->names));
  }
  return {quotient(named->dfa, class_of),
          keeps_names ? names_of_merged(*named, class_of) : StateNames()};
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

Automaton minimize(const Automaton& automaton, Minimizer method, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  return to_automaton(detail::minimized(automaton, method, columns, work), columns);
}

}  // namespace kleene
