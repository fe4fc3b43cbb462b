#include "exec/program.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "kleene/error.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

ThompsonSettings thompson_settings(const Settings& settings, std::size_t max_edges,
                                   Allowance& allowance) {
  return {.universe = all_characters(settings.format.encoding),
          .as_utf8 = settings.format.encoding == Encoding::utf8,
          .captures = true,
          .max_edges = max_edges,
          .budget = {.bytes = build_budget(settings.memory_budget)},
          .allowance = &allowance};
}

}  // namespace

Program::Program(std::span<const Ast> trees, const Settings& settings)
    : Program(trees, settings, Allowance::for_building(build_budget(settings.memory_budget))) {}

Program::Program(std::span<const Ast> trees, const Settings& settings, Allowance allowance)
    : Program(trees, settings, std::min(build_budget(settings.memory_budget), max_table_bytes) / 2,
              allowance) {}

Program::Program(std::span<const Ast> trees, const Settings& settings, std::size_t max_edges,
                 Allowance& allowance)
    : Program(thompson(trees, thompson_settings(settings, max_edges, allowance)), settings,
              max_edges, allowance) {}

Program::Program(ThompsonResult built, const Settings& settings, std::size_t max_edges,
                 Allowance& allowance)
    : settings_(settings), nfa_(std::move(built.nfa)), edges_(nfa_.all_edges().size()) {
  for (const Ast* look_around : built.look_arounds) {
    auto program = std::make_unique<const Program>(
        look_around->children, settings, max_edges - std::min(max_edges, edges_), allowance);
    edges_ += program->edges_;
    look_arounds_.push_back({std::move(program), look_around->direction, look_around->negated});
  }
}

const Nfa& Program::nfa(Direction direction) const {
  if (direction == Direction::forward) return nfa_;
  return reversed_.get([&] { return std::make_unique<Nfa>(reverse(nfa_)); });
}

std::optional<Dfa> Program::determinize(Task task, std::size_t bytes) const {
  Allowance allowance = Allowance::for_building(build_budget(bytes));
  try {
    return detail::determinize({nfa(task.direction), task, settings_.format, &allowance},
                               {.bytes = std::min(bytes, max_table_bytes)});
  } catch (const Error&) {
    return std::nullopt;
  }
}

const DfaTable* Program::minimal_dfa(Task task, std::size_t bytes) const {
  const std::optional<DfaTable>& table = minimal_[task.index()].get([&] {
    auto made = std::make_unique<std::optional<DfaTable>>();
    if (const std::optional<Dfa> dfa = determinize(task, bytes)) {
      made->emplace(minimize(*dfa), settings_.format);
    }
    return made;
  });
  return table ? &*table : nullptr;
}

const DfaTable& Program::required_dfa(Task task) const {
  const DfaTable* table = minimal_dfa(task, settings_.memory_budget);
  if (table != nullptr) return *table;
  throw Error(ErrorKind::budget, "the complete DFA exceeds the memory budget of " +
                                     std::to_string(settings_.memory_budget) + " bytes");
}

}  // namespace kleene::detail
