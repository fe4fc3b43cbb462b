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
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

Span slots_captured_in(const Ast& look_around) {
  Span slots;
  const auto enter = [&](const Ast& node) {
    if (node.kind == Ast::Kind::capture) {
      const std::size_t slot = 2 * std::size_t{node.group};
      slots = {slots.empty() ? slot : std::min(slots.begin, slot), std::max(slots.end, slot + 2)};
    }
    return node.negated ? Visit::skip_children : Visit::children;
  };
  walk(look_around, enter, [](const Ast&) {});
  return slots;
}

}  // namespace

// A step is about the time that following one edge takes.
StepBudget step_budget_for_pattern(std::size_t memory_budget) {
  constexpr std::size_t steps_per_byte = 12;  // the default budget then lasts about a second
  constexpr std::size_t max_bytes = std::numeric_limits<std::size_t>::max() / steps_per_byte;
  return {std::min(memory_budget, max_bytes) * steps_per_byte,
          "the pattern is too large: its automata take more work than the budget allows"};
}

ThompsonSettings thompson_settings(const Settings& settings, StepBudget& step_budget) {
  return {.universe = all_characters(settings.format.encoding),
          .as_utf8 = settings.format.encoding == Encoding::utf8,
          .captures = true,
          .max_edges = std::min(build_budget(settings.memory_budget), max_table_bytes) / 2,
          .budget = {.bytes = build_budget(settings.memory_budget)},
          .step_budget = &step_budget};
}

Program::Program(std::span<const Ast> trees, const Settings& settings)
    : Program(trees, settings, step_budget_for_pattern(build_budget(settings.memory_budget))) {}

Program::Program(std::span<const Ast> trees, const Settings& settings, StepBudget step_budget)
    : Program(thompson(trees, thompson_settings(settings, step_budget)), settings, step_budget) {}

// Builds the programs of the look-arounds level by level. They share the pattern's edges and steps.
Program::Program(ThompsonResult built, const Settings& settings, StepBudget& step_budget)
    : Program(std::move(built.nfa), settings) {
  if (built.look_arounds.empty()) return;
  ThompsonSettings left = thompson_settings(settings, step_budget);
  left.max_edges -= std::min(left.max_edges, nfa_.all_edges().size());
  std::vector<std::pair<Program*, const Ast*>> queue;  // each look-around, and where it belongs
  queue.reserve(built.look_arounds.size());
  for (const Ast* node : built.look_arounds) queue.emplace_back(this, node);
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [outer, node] = queue[i];
    ThompsonResult operand = thompson(node->child(), left);
    left.max_edges -= std::min(left.max_edges, operand.nfa.all_edges().size());
    Program* program =
        operands_.emplace_back(std::make_unique<Program>(std::move(operand.nfa), settings)).get();
    outer->look_arounds_.push_back(
        {program, node->direction, node->negated, slots_captured_in(*node)});
    outer->has_groups_in_look_around_ |= !outer->look_arounds_.back().slots.empty();
    for (const Ast* inner : operand.look_arounds) queue.emplace_back(program, inner);
  }
  for (std::size_t i = queue.size(); i-- > 0;) {
    std::size_t& depth = queue[i].first->look_around_depth_;
    depth = std::max(depth, operands_[i]->look_around_depth_ + 1);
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
