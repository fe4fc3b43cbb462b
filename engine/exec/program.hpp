#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "automata/subset.hpp"
#include "automata/thompson.hpp"
#include "exec/dfa_table.hpp"
#include "util/lazy.hpp"
#include "exec/settings.hpp"
#include "syntax/ast.hpp"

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
          Allowance& allowance);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::span<const LookAround> look_arounds() const { return look_arounds_; }
  /// The NFA that reads in this direction.
  [[nodiscard]] const Nfa& nfa(Direction direction = Direction::forward) const;

  /// The complete DFA for a task, not yet minimized, unless it takes more than `bytes` or the
  /// work that they allow.
  [[nodiscard]] std::optional<Dfa> determinize(Task task, std::size_t bytes) const;
  /// The minimal DFA for a task, or null if the budget of the first call for it was too small.
  [[nodiscard]] const DfaTable* minimal_dfa(Task task, std::size_t bytes) const;
  /// The minimal DFA within the whole memory budget. Throws Error if there is none.
  [[nodiscard]] const DfaTable& required_dfa(Task task) const;

 private:
  Program(std::span<const Ast> trees, const Settings& settings, Allowance allowance);
  Program(ThompsonResult built, const Settings& settings, std::size_t max_edges,
          Allowance& allowance);

  Settings settings_;
  Nfa nfa_;
  std::vector<LookAround> look_arounds_;
  std::size_t edges_;  // the look-arounds' too
  Published<Nfa> reversed_;
  std::array<Published<std::optional<DfaTable>>, task_count> minimal_;
};

}  // namespace kleene::detail
