// Builds the DFA of an intersection or a complement; see boolean_dfa.hpp.
#include "automata/boolean_dfa.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <optional>
#include <vector>

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "automata/product.hpp"
#include "kleene/error.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

// Costs, in steps of a StepBudget.
constexpr std::size_t move_cost = 24;          // minimizing, for each move of the DFA
constexpr std::size_t operand_node_cost = 16;  // checking one node of an operand's tree

Dfa minimal_within_budget(const std::optional<Dfa>& dfa, const ThompsonSettings& settings) {
  if (!dfa) {
    throw Error(ErrorKind::budget, "the DFA of an intersection or complement exceeds the budget");
  }
  settings.spend(move_cost * dfa->size() * dfa->alphabet().size());
  return minimize(*dfa);
}

bool depends_on_position(const Ast& node) {
  return node.kind == Ast::Kind::assertion || node.kind == Ast::Kind::look_around ||
         node.kind == Ast::Kind::keep;
}

Dfa combine(Ast::Kind kind, const std::vector<Nfa>& operands, const ThompsonSettings& settings) {
  std::vector<Range> distinct;
  for (const Nfa& nfa : operands) std::ranges::copy(ranges_read(nfa), std::back_inserter(distinct));
  const Alphabet alphabet(settings.universe, distinct);
  const auto dfa_of = [&](const Nfa& nfa) {
    return minimal_within_budget(
        determinize({nfa, alphabet, settings.step_budget}, settings.budget), settings);
  };

  Dfa dfa = dfa_of(operands.front());
  if (kind == Ast::Kind::complement) return complement(std::move(dfa));
  for (std::size_t i = 1; i < operands.size(); ++i) {
    dfa = minimal_within_budget(
        product(dfa, dfa_of(operands[i]), Combination::both, settings.budget), settings);
  }
  return dfa;
}

}  // namespace

Recursive<Dfa> boolean_dfa(const Ast& ast, const ThompsonSettings& settings) {
  assert(ast.kind == Ast::Kind::intersection || ast.kind == Ast::Kind::complement);
  assert(!ast.children.empty());
  settings.spend(operand_node_cost * count_nodes(ast));
  if (any_node(ast, depends_on_position)) {
    throw Error(ErrorKind::unsupported,
                "anchors, word boundaries, look-around and \\K cannot stand inside & or ~");
  }
  ThompsonSettings operand_settings = settings;
  operand_settings.as_utf8 = false;
  operand_settings.captures = false;

  // The product needs one alphabet for all operands, so all their NFAs are built first.
  std::vector<Nfa> operands;
  for (const Ast& child : ast.children) {
    ThompsonResult built = co_await nested_thompson(child, operand_settings);
    operands.push_back(std::move(built.nfa));
    operand_settings.max_edges -=
        std::min(operand_settings.max_edges, operands.back().all_edges().size());
  }
  co_return combine(ast.kind, operands, settings);
}

}  // namespace kleene::detail
