// Builds a pattern's automata within its budgets; see program.hpp.
#include "exec/program.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <string>
#include <utility>

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "kleene/error.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

// The work that all automata of a pattern may take together. A step is about the time that
// following one edge takes.
StepBudget step_budget_for_pattern(std::size_t memory_budget) {
  constexpr std::size_t steps_per_byte = 12;  // the default budget then lasts about a second
  constexpr std::size_t max_bytes = std::numeric_limits<std::size_t>::max() / steps_per_byte;
  return {std::min(memory_budget, max_bytes) * steps_per_byte,
          "the pattern is too large: its automata take more work than the budget allows"};
}

ThompsonSettings thompson_settings(const Settings& settings, std::size_t max_edges,
                                   StepBudget& step_budget) {
  return {.universe = all_characters(settings.format.encoding),
          .as_utf8 = settings.format.encoding == Encoding::utf8,
          .captures = true,
          .max_edges = max_edges,
          .budget = {.bytes = build_budget(settings.memory_budget)},
          .step_budget = &step_budget};
}

}  // namespace

Program::Program(std::span<const Ast> trees, const Settings& settings)
    : Program(trees, settings, step_budget_for_pattern(build_budget(settings.memory_budget))) {}

Program::Program(std::span<const Ast> trees, const Settings& settings, StepBudget step_budget)
    : Program(trees, settings, std::min(build_budget(settings.memory_budget), max_table_bytes) / 2,
              step_budget) {}

Program::Program(std::span<const Ast> trees, const Settings& settings, std::size_t max_edges,
                 StepBudget& step_budget)
    : Program(thompson(trees, thompson_settings(settings, max_edges, step_budget)), settings,
              max_edges, step_budget) {}

Program::Program(ThompsonResult built, const Settings& settings, std::size_t max_edges,
                 StepBudget& step_budget)
    : settings_(settings), nfa_(std::move(built.nfa)), edges_(nfa_.all_edges().size()) {
  for (const Ast* look_around : built.look_arounds) {
    auto program = std::make_unique<const Program>(
        look_around->children, settings, max_edges - std::min(max_edges, edges_), step_budget);
    edges_ += program->edges_;
    look_arounds_.push_back({std::move(program), look_around->direction, look_around->negated});
  }
}

const Nfa& Program::nfa(Direction direction) const {
  if (direction == Direction::forward) return nfa_;
  return reversed_.get([&] { return std::make_unique<Nfa>(reverse(nfa_)); });
}

std::optional<Dfa> Program::determinize(SearchConfig config, std::size_t bytes) const {
  StepBudget step_budget = step_budget_for_pattern(build_budget(bytes));
  try {
    return detail::determinize(
        SearchStep(nfa(config.direction), config, settings_.format, &step_budget),
        {.bytes = std::min(bytes, max_table_bytes)});
  } catch (const Error&) {  // the step budget has run out
    return std::nullopt;
  }
}

const DfaTable* Program::minimal_dfa(SearchConfig config, std::size_t bytes) const {
  assert(config.index() < minimal_.size());
  const std::optional<DfaTable>& table = minimal_[config.index()].get([&] {
    auto made = std::make_unique<std::optional<DfaTable>>();
    if (const std::optional<Dfa> dfa = determinize(config, bytes)) {
      made->emplace(minimize(*dfa), settings_.format);
    }
    return made;
  });
  return table ? &*table : nullptr;
}

const DfaTable& Program::required_dfa(SearchConfig config) const {
  const DfaTable* table = minimal_dfa(config, settings_.memory_budget);
  if (table != nullptr) return *table;
  throw Error(ErrorKind::budget, "the complete DFA exceeds the memory budget of " +
                                     std::to_string(settings_.memory_budget) + " bytes");
}

}  // namespace kleene::detail
