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

/// The automata of a pattern that all threads share. Only the NFA is built before it is needed.
class Program {
 public:
  struct LookAround {
    std::unique_ptr<const Program> program;
    Direction direction;
    bool negated;
  };

  /// For the union of the trees. Throws Error if the NFA exceeds a limit.
  Program(std::span<const Ast> trees, const Settings& settings);
  /// For a look-around, within what the pattern around it has left.
  Program(std::span<const Ast> trees, const Settings& settings, std::size_t max_edges,
          StepBudget& step_budget);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::span<const LookAround> look_arounds() const { return look_arounds_; }
  /// The NFA that reads in this direction.
  [[nodiscard]] const Nfa& nfa(Direction direction = Direction::forward) const;

  /// The complete DFA for a task, not yet minimized, unless it takes more than `bytes` or the
  /// work that they allow.
  [[nodiscard]] std::optional<Dfa> determinize(SearchConfig config, std::size_t bytes) const;
  /// The minimal DFA for a task, or null if the budget of the first call for it was too small.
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
  std::size_t edges_;  // the look-arounds' too
  Lazy<Nfa> reversed_;
  std::array<Lazy<std::optional<DfaTable>>, search_config_count> minimal_;
};

}  // namespace kleene::detail
