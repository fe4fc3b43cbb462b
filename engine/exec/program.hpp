// A pattern's automata: its NFA, and what is derived from the NFA on first use, namely the reversed
// NFA and a minimal DFA for each kind of search.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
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

/// Immutable to its users, and shared by all threads without a lock.
class Program {
 public:
  /// A look-around's operand is a program of its own. An assertion edge refers to it by index.
  struct LookAround {
    std::unique_ptr<const Program> program;
    Direction direction;
    bool negated;
  };

  /// For the union of the trees. Throws Error if the NFA exceeds a limit.
  Program(std::span<const Ast> trees, const Settings& settings);
  /// For a look-around's operand, which may use the edges and steps that its pattern has left.
  Program(std::span<const Ast> trees, const Settings& settings, std::size_t max_edges,
          StepBudget& step_budget);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::span<const LookAround> look_arounds() const { return look_arounds_; }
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
  Program(ThompsonResult built, const Settings& settings, std::size_t max_edges,
          StepBudget& step_budget);

  Settings settings_;
  Nfa nfa_;
  std::vector<LookAround> look_arounds_;
  std::size_t edges_;  // of the NFA and of all look-arounds' NFAs
  Lazy<Nfa> reversed_;
  std::array<Lazy<std::optional<DfaTable>>, search_config_count> minimal_;
};

}  // namespace kleene::detail
