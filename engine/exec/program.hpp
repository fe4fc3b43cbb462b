// A pattern's automata: its NFA, and what is derived from the NFA on first use, namely the reversed
// NFA and a minimal DFA for each kind of search.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "automata/search_config.hpp"
#include "automata/thompson.hpp"
#include "exec/dfa_table.hpp"
#include "exec/settings.hpp"
#include "syntax/ast.hpp"
#include "util/lazy.hpp"

namespace kleene::detail {

/// The work that all automata of a pattern may take together.
StepBudget step_budget_for_pattern(std::size_t memory_budget);

/// How a pattern's NFA is built for these settings. The step budget must outlive the result.
ThompsonSettings thompson_settings(const Settings& settings, StepBudget& step_budget);

/// Immutable to its users, and shared by all threads without a lock.
class Program {
 public:
  /// A look-around's operand is a program of its own. An assertion edge refers to it by index.
  struct LookAround {
    const Program* program;
    Direction direction;
    bool negated;
    Span slots;  ///< Those of the groups that can capture in it, nested look-arounds included.
  };

  /// For the union of the trees. Throws Error if the NFA exceeds a limit.
  Program(std::span<const Ast> trees, const Settings& settings);
  /// For a look-around's operand. The program of the whole pattern adds its look-arounds.
  Program(Nfa nfa, const Settings& settings) : settings_(settings), nfa_(std::move(nfa)) {}

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::span<const LookAround> look_arounds() const { return look_arounds_; }
  /// How many levels of look-around it has.
  [[nodiscard]] std::size_t look_around_depth() const { return look_around_depth_; }
  [[nodiscard]] bool has_groups_in_look_around() const { return has_groups_in_look_around_; }
  /// The NFA that reads in this direction.
  [[nodiscard]] const Nfa& nfa(Direction direction = Direction::forward) const;

  /// The complete DFA for a search, not yet minimized. Nothing if it takes more memory than
  /// `bytes`, or more work than that budget allows.
  [[nodiscard]] std::optional<Dfa> determinize(SearchConfig config, std::size_t bytes) const;
  /// The minimal DFA for a search, or null if it exceeds `bytes`. The first call for a
  /// configuration decides; later calls get the same result, whatever their budget.
  [[nodiscard]] const DfaTable* minimal_dfa(SearchConfig config, std::size_t bytes) const;
  /// The minimal DFA within the whole memory budget. Throws Error if there is none.
  [[nodiscard]] const DfaTable& required_dfa(SearchConfig config) const;

 private:
  Program(std::span<const Ast> trees, const Settings& settings, StepBudget step_budget);
  Program(ThompsonResult built, const Settings& settings, StepBudget& step_budget);

  Settings settings_;
  Nfa nfa_;
  std::vector<LookAround> look_arounds_;
  std::size_t look_around_depth_ = 0;
  bool has_groups_in_look_around_ = false;
  // The whole pattern's program owns those of all levels, so that destroying it does not recurse.
  std::vector<std::unique_ptr<Program>> operands_;
  Lazy<Nfa> reversed_;
  std::array<Lazy<std::optional<DfaTable>>, search_config_count> minimal_;
};

}  // namespace kleene::detail
