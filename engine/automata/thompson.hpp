// Thompson's construction, which turns a syntax tree into an ε-NFA of proportional size, apart from
// the copies that counted repeats make. thompson.cpp explains how.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "syntax/ast.hpp"
#include "util/recursive.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// A slot holds one text position of a match, and `save` edges write to slots. Group g, from 1 up,
/// starts at slot 2g and ends at slot 2g + 1. The first two slots are special.
inline constexpr std::uint32_t origin_slot = 0;  ///< Where matching began; no edge writes it.
inline constexpr std::uint32_t keep_slot = 1;    ///< Where `\K` was passed.

struct ThompsonSettings {
  /// Σ: what a complement is taken against.
  CharSet universe;
  /// Whether a character is read as its UTF-8 bytes, rather than as one symbol.
  bool as_utf8 = false;
  /// Whether groups get `save` edges.
  bool captures = false;
  /// How many edges the NFA may have.
  std::size_t max_edges = std::size_t{8} << 20U;
  /// For the DFAs of intersections and complements.
  Budget budget;
  /// If set, all the work is charged to it.
  StepBudget* step_budget = nullptr;

  void spend(std::size_t steps) const {
    if (step_budget != nullptr) step_budget->spend(steps);
  }
};

struct ThompsonResult {
  Nfa nfa;
  /// The look-around nodes of the tree, by their `Assertion::index`. Equal ones count once.
  std::vector<const Ast*> look_arounds;
};

/// The NFA of a tree. Throws Error if it exceeds a limit.
ThompsonResult thompson(const Ast& ast, const ThompsonSettings& settings);

/// The union of several trees, with one accepting state for each, in their order.
ThompsonResult thompson(std::span<const Ast> trees, const ThompsonSettings& settings);

/// The same, for a caller that is itself a part of the construction.
Recursive<ThompsonResult> nested_thompson(const Ast& ast, const ThompsonSettings& settings);

/// An upper bound on the edges that the construction makes, even over UTF-8 bytes. It is infinite
/// for a tree with an intersection, a complement or a look-around, whose size only building can
/// tell.
double max_edge_count(const Ast& ast);

}  // namespace kleene::detail
