#include "theory/subsets.hpp"

#include <utility>

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/refinement.hpp"
#include "theory/remove_epsilon.hpp"

namespace kleene::detail {
namespace {

// Without ε-edges an NFA of this many times its former size would slow the subset step down.
constexpr std::size_t tolerated_growth = 32;

// Sets that take more than this when packed are too large to be names.
constexpr std::size_t most_named_bytes = std::size_t{2} << 20U;

// A table of working ends here, as thousands of columns or long names would fill the memory.
constexpr std::size_t most_table_bytes = std::size_t{32} << 20U;

Names numbered(std::string_view prefix, StateId count) {
  Names names;
  for (StateId state = 0; state < count; ++state) {
    names.list.push_back(std::string(prefix) + std::to_string(state));
  }
  return names;
}

}  // namespace

Step table_step(std::string caption, const NamedDfa& machine, const Columns& columns) {
  const auto& [dfa, names] = machine;
  Step step{std::move(caption), {{"", ""}}};
  for (Letter column = 0; column < columns.size(); ++column) {
    step.rows.front().push_back(columns.heading(column));
  }
  std::size_t bytes = 0;
  for (StateId state = 0; state < dfa.size(); ++state) {
    const std::string marks = state == dfa.start() ? "→" : " ";
    step.rows.push_back({marks + (dfa.is_accepting(state) ? "*" : ""), names[state]});
    for (Letter column = 0; column < columns.size(); ++column) {
      bytes += sizeof(std::string) +
               step.rows.back().emplace_back(names[dfa.next(state, column)]).size();
      if (bytes <= most_table_bytes) continue;
      step.rows.back() = {"…"};
      return step;
    }
  }
  return step;
}

NamedDfa subset_dfa(const NamedNfa& machine, const Columns& columns, const Work& work) {
  SubsetIndex subsets;
  StepBudget step_budget = step_budget_for_dfa(work);
  std::optional<Dfa> dfa = determinize({machine.nfa, columns.alphabet(), &step_budget},
                                       budget_for(work, columns.size()), subsets);
  if (!dfa) refuse_dfa(work);
  NamedDfa result{std::move(*dfa), {}};
  if (subsets.size() <= most_named_states && subsets.bytes() <= most_named_bytes) {
    Subset subset;
    for (StateId state = 0; state < subsets.size(); ++state) {
      subsets.load(state, subset);
      result.names.list.push_back(machine.names.of_set(subset.states));
    }
  }
  if (shows_steps(work, result.dfa.size())) {
    work.on_step(table_step("The subset construction gives each new set a row:", result, columns));
  }
  return result;
}

Nfa shrunk(Nfa nfa, const Work& work) {
  const Work quiet = quietly(work);
  const std::size_t effort = tolerated_growth * (nfa.size() + nfa.all_edges().size());
  NamedNfa machine{std::move(nfa), {}};
  try {
    return merge_bisimilar(trimmed(without_epsilon(machine, effort, quiet)), quiet).nfa;
  } catch (const Error&) {
    return std::move(machine.nfa);
  }
}

NamedDfa any_dfa(NamedNfa machine, const Columns& columns, const Work& work) {
  if (std::optional<NamedDfa> same = as_dfa(machine, columns, work)) return std::move(*same);
  if (!work.on_step)
    return {subset_dfa({shrunk(std::move(machine.nfa), work), {}}, columns, work).dfa, {}};
  NamedDfa result = subset_dfa(machine, columns, work);
  result.names = {};
  if (result.dfa.size() <= most_shown_states) {
    result.names = numbered("d", result.dfa.size());
    work.on_step(table_step("The same DFA with shorter names:", result, columns));
  }
  return result;
}

NamedDfa own_or_minimal_dfa(const Automaton& automaton, const Columns& columns, const Work& work) {
  NamedNfa machine = to_nfa(automaton, columns, work);
  if (std::optional<NamedDfa> same = as_dfa(machine, columns, work)) return std::move(*same);
  NamedDfa minimal{minimal_dfa(std::move(machine.nfa), columns, work), {}};
  if (shows_steps(work, minimal.dfa.size())) {
    work.on_step(table_step("An operand, determinized and minimized:", minimal, columns));
  }
  return minimal;
}

Dfa minimal_dfa(Nfa nfa, const Columns& columns, const Work& work) {
  const NamedDfa machine = any_dfa({std::move(nfa), {}}, columns, quietly(work));
  return minimize(machine.dfa);
}

Dfa minimal_dfa(const Automaton& automaton, const Columns& columns, const Work& work) {
  Nfa nfa = to_nfa(automaton, columns, work).nfa;
  return minimal_dfa(std::move(nfa), columns, work);
}

}  // namespace kleene::detail

namespace kleene {

Automaton determinize(const Automaton& automaton, const Work& work) {
  const auto columns = detail::Columns::of({&automaton}, work);
  return to_automaton(subset_dfa(to_nfa(automaton, columns, work), columns, work), columns);
}

}  // namespace kleene
