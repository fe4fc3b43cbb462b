// From an expression to an ε-NFA; see expression_to_nfa.hpp.
#include "theory/expression_to_nfa.hpp"

#include <map>
#include <set>
#include <utility>

#include "automata/thompson.hpp"
#include "syntax/parse.hpp"
#include "syntax/walk.hpp"
#include "theory/limits.hpp"
#include "theory/remove_assertions.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

Ast parse_tree(const Expression& expression, const Work& work) {
  const std::string_view text = expression.text;
  Ast ast = parse({&text, 1}, {.syntax = expression.syntax, .memory_budget = work.max_moves()}).ast;
  if (contains(ast, Ast::Kind::look_around)) {
    throw Error(ErrorKind::unsupported,
                "look-around and atomic groups can be searched for, but not made an automaton");
  }
  return ast;
}

void collect_sets(const Ast& ast, std::set<CharSet>& sets) {
  for_each_node(ast, [&](const Ast& node) {
    if (node.kind == Ast::Kind::letters) sets.insert(node.set);
  });
}

// The letters that make up the default alphabet. The course's `Σ` stands for any letter, so it adds
// none.
Letters named_letters(const std::set<CharSet>& sets, Syntax syntax) {
  Letters letters;
  for (const CharSet& set : sets) {
    if (!set.empty() && set.ranges().back().last > last_code_point) {
      throw Error(ErrorKind::syntax, "the expression is not valid UTF-8");
    }
    const bool is_sigma = syntax == Syntax::course && !set.single();
    if (!is_sigma) letters.add(to_letters(set));
  }
  return letters;
}

void replace_sets(Ast& ast, const std::map<CharSet, CharSet>& replacements) {
  for_each_node(ast, [&](Ast& node) {
    if (node.kind == Ast::Kind::letters) node.set = replacements.at(node.set);
  });
}

// Splits each edge on a range of columns into an edge for each column. Turns the edges that save a
// position, as for `\K`, into plain ε-edges.
Nfa with_single_columns(const Nfa& nfa, const Work& work) {
  NfaBuilder result;
  result.add_states(nfa.size());
  for (StateId state = 0; state < nfa.size(); ++state) {
    if (nfa.is_accepting(state)) result.set_accepting(state);
    for (const Edge& edge : nfa.edges(state)) {
      if (is_epsilon(edge)) {
        result.add_edge(state, edge.kind == Edge::Kind::save ? Edge::epsilon(edge.target) : edge);
        continue;
      }
      for (Letter column = edge.range.first; column <= edge.range.last; ++column) {
        result.add_edge(state, edge_on(column, edge.target));
      }
    }
    check_moves(result.edge_count(), work);
  }
  return std::move(result).build(nfa.start());
}

Nfa thompson_within_budget(const Ast& ast, const AlphabetPartition& columns, const Work& work,
                           StepBudget& step_budget) {
  const ThompsonSettings settings{
      .universe = columns.size() == 0 ? CharSet() : CharSet{{0, columns.size() - 1}},
      .max_edges = work.max_moves() / 4,
      .budget = dfa_budget(work, columns.size()),
      .step_budget = &step_budget};
  return thompson(ast, settings).nfa;
}

}  // namespace

ColumnAst parse_over_columns(const Expression& expression, const Work& work) {
  Ast ast = parse_tree(expression, work);
  std::set<CharSet> sets;
  collect_sets(ast, sets);
  const Letters named = named_letters(sets, expression.syntax);
  const CharSet sigma = to_set(expression.alphabet.value_or(named));

  std::vector<CharSet> distinct = sets_tested_by_assertions(ast);
  distinct.insert(distinct.end(), sets.begin(), sets.end());
  AlphabetPartition columns(sigma, distinct, work);

  std::map<CharSet, CharSet> replacements;
  for (const CharSet& set : sets) {
    if (set.single() && !sigma.contains(*set.single())) refuse_letter(*set.single());
    std::vector<Range> numbers;
    for (const Letter column : columns.columns_in(set)) numbers.push_back({column, column});
    replacements.emplace(set, std::move(numbers));
  }
  replace_sets(ast, replacements);
  return {std::move(ast), std::move(columns)};
}

Nfa nfa_of(const Ast& ast, const AlphabetPartition& columns, const Work& work,
           StepBudget& step_budget) {
  Nfa nfa = with_single_columns(thompson_within_budget(ast, columns, work, step_budget), work);
  if (contains(ast, Ast::Kind::assertion)) nfa = without_assertions(nfa, columns, work);
  check_states(nfa.size(), work);
  return nfa;
}

}  // namespace kleene::detail

namespace kleene {

Letters letters_of(const Expression& expression, const Work& work) {
  std::set<detail::CharSet> sets;
  detail::collect_sets(detail::parse_tree(expression, work), sets);
  return detail::named_letters(sets, expression.syntax);
}

Automaton to_automaton(const Expression& expression, const Work& work) {
  const auto [ast, columns] = detail::parse_over_columns(expression, work);
  detail::StepBudget step_budget = detail::step_budget_for_expression(work);
  return to_automaton(detail::NamedNfa{nfa_of(ast, columns, work, step_budget), {}}, columns);
}

}  // namespace kleene
