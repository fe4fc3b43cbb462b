// Minimization drops the unreachable states and merges the equivalent ones. The methods differ only
// in how they find those.
#include <algorithm>
#include <utility>

#include "automata/minimize.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/refinement.hpp"
#include "theory/subsets.hpp"
#include "theory/table_filling.hpp"

namespace kleene::detail {
namespace {

std::vector<StateId> by_hopcroft(const NamedDfa& machine, const Columns& columns,
                                 const Work& work) {
  const auto& [dfa, names] = machine;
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

std::vector<StateId> classes_by(Minimizer method, const NamedDfa& machine, const Columns& columns,
                                const Work& work) {
  if (method == Minimizer::hopcroft) return by_hopcroft(machine, columns, work);
  if (method == Minimizer::moore) return refine(to_nfa(machine.dfa), machine.names, work);
  const PairTable table = method == Minimizer::table ? PairTable::by_passes(machine.dfa, work)
                                                     : PairTable::by_lists(machine, columns, work);
  if (method == Minimizer::table) table.show_passes(machine.names, columns, work);
  table.show(machine.names, columns, work);
  return table.classes();
}

// The quotient numbers its states in the order of the first words that lead to them.
Names names_of_merged(const NamedDfa& machine, std::span<const StateId> class_of) {
  const std::vector<std::vector<StateId>> classes = members_of(class_of);
  std::vector<const std::vector<StateId>*> unnamed(class_of.size());
  for (const std::vector<StateId>& members : classes) unnamed[class_of[members.front()]] = &members;
  Names names;
  const ShortestPaths paths(machine.dfa);
  for (const StateId state : paths.order()) {
    if (const auto* members = std::exchange(unnamed[class_of[state]], nullptr)) {
      names.list.push_back(merged_name(*members, machine.names));
    }
  }
  return names;
}

NamedDfa minimized(const Automaton& automaton, Minimizer method, const Columns& columns,
                   const Work& work) {
  std::optional<NamedDfa> machine;
  bool keeps_names = false;
  {
    NamedNfa given = to_nfa(automaton, columns, work);
    machine = as_dfa(given, columns, work);
    keeps_names = machine && automaton.has_names() && automaton.size() <= most_named_states;
    machine = machine ? reachable_part(std::move(*machine), work)
                      : any_dfa(std::move(given), columns, work);
  }
  const std::vector<StateId> class_of = classes_by(method, *machine, columns, work);
  if (work.on_step && class_of.size() <= most_shown_states) {
    remark(work, "The states of the minimal DFA: " + partition_text(class_of, machine->names));
  }
  return {quotient(machine->dfa, class_of),
          keeps_names ? names_of_merged(*machine, class_of) : Names()};
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

Automaton minimize(const Automaton& automaton, Minimizer method, const Work& work) {
  const auto columns = detail::Columns::of({&automaton}, work);
  return to_automaton(detail::minimized(automaton, method, columns, work), columns);
}

}  // namespace kleene
