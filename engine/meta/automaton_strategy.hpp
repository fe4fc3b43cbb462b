// The strategy that serves any pattern: a prefilter proposes candidates, and automata decide. This
// is the part that threads share. The search itself is in automaton_searcher.hpp.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "exec/fixed_sequence_verifier.hpp"
#include "exec/program.hpp"
#include "meta/prefilter_analysis.hpp"
#include "meta/strategy.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

class AutomatonStrategy final : public Strategy {
 public:
  /// `order` is `MatchKind::leftmost_first` or `MatchKind::leftmost_longest`. Throws Error if the
  /// NFA exceeds a limit.
  AutomatonStrategy(std::shared_ptr<const Ast> ast, const Settings& settings, const Tuning& tuning,
                    MatchKind order, std::size_t group_count);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Tuning& tuning() const { return prefilter_analysis_.tuning(); }
  [[nodiscard]] const SharedPrefilterAnalysis& prefilter_analysis() const {
    return prefilter_analysis_;
  }
  [[nodiscard]] const std::optional<FixedSequenceVerifier>& verifier() const { return verifier_; }
  [[nodiscard]] MatchKind order() const { return order_; }
  /// Two capture slots for each group, and two for the whole match.
  [[nodiscard]] std::size_t slot_count() const { return 2 * (group_count_ + 1); }
  /// Whether a match can start only where the whole text does.
  [[nodiscard]] bool is_anchored() const { return is_anchored_; }

  [[nodiscard]] std::string explain(std::string_view sample) const override;

 private:
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher() const override;

  std::shared_ptr<const Ast> ast_;
  Program program_;
  SharedPrefilterAnalysis prefilter_analysis_;
  std::optional<FixedSequenceVerifier> verifier_;
  MatchKind order_;
  std::size_t group_count_;
  bool is_anchored_;
};

}  // namespace kleene::detail
