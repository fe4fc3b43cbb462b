#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "syntax/ast.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

/// The slots of `save` edges. Group g, from 1 up, has the slots 2g and 2g + 1.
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
  /// If set, it pays for all the work.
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

/// Thompson's construction. Throws Error if it exceeds a limit.
ThompsonResult thompson(const Ast& ast, const ThompsonSettings& settings);

/// The union of several trees, with one accepting state for each, in their order.
ThompsonResult thompson(std::span<const Ast> trees, const ThompsonSettings& settings);

/// How many edges the construction makes at most, even over UTF-8 bytes. Infinite where only
/// building tells: with intersections, complements and look-around.
double most_edges(const Ast& ast);

}  // namespace kleene::detail
