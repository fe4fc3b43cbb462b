#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "exec/program.hpp"
#include "meta/adaptive_prefilter.hpp"
#include "meta/strategy.hpp"
#include "exec/fixed_sequence_verifier.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// The plan for any pattern: a filter proposes places, and automata decide.
class AutomatonPlan final : public Plan {
 public:
  /// `order` is `Goal::first` or `Goal::longest`. Throws Error if the NFA exceeds a limit.
  AutomatonPlan(std::shared_ptr<const Ast> ast, const Settings& settings, Goal order,
                std::size_t group_count);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const ScoutingPlan& scouting() const { return scouting_; }
  [[nodiscard]] const std::optional<Stencil>& stencil() const { return stencil_; }
  [[nodiscard]] Goal order() const { return order_; }
  [[nodiscard]] std::size_t slot_count() const { return 2 * (group_count_ + 1); }
  /// Whether a match can start only where the whole text does.
  [[nodiscard]] bool is_anchored() const { return is_anchored_; }

  [[nodiscard]] std::string explain(std::string_view sample) const override;

 private:
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher() const override;

  std::shared_ptr<const Ast> ast_;
  Program program_;
  ScoutingPlan scouting_;
  std::optional<Stencil> stencil_;
  Goal order_;
  std::size_t group_count_;
  bool is_anchored_;
};

}  // namespace kleene::detail
