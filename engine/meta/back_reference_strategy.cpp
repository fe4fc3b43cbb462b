// See back_reference_strategy.hpp.
#include "meta/back_reference_strategy.hpp"

#include <cassert>
#include <utility>

#include "exec/program.hpp"
#include "meta/ast_analysis.hpp"
#include "meta/back_reference_searcher.hpp"
#include "meta/regular_superset.hpp"

namespace kleene::detail {

BackReferenceList::BackReferenceList(ParsedPattern parsed, const Options& options,
                                     const Tuning& tuning)
    : slot_count(2 * parsed.group_names.size()), max_steps(options.max_backtrack_steps) {
  assert(!parsed.referring.empty());
  // The patterns share one budget.
  StepBudget step_budget = step_budget_for_pattern(build_budget(options.memory_budget));
  const ThompsonSettings settings =
      thompson_settings(settings_for(options, Scope::text, false, tuning), step_budget);
  double spare_edges = cost::max_superset_copy_edges;
  for (ReferringPattern& pattern : std::exchange(parsed.referring, {})) {
    BacktrackProgram program = compile_for_backtracking(pattern.ast, settings, case_rule(options));
    ParsedPattern superset{.ast = regular_superset(pattern.ast, options, spare_edges),
                           .has_literal_cr = parsed.has_literal_cr};
    members.push_back({std::move(pattern.text), pattern.runs_before, std::move(program),
                       std::make_unique<CompiledPattern>(std::move(superset), options, tuning)});
    sees_only_ascii &= detail::sees_only_ascii(pattern.ast);
  }
  if (parsed.run_count == 0) return;
  parsed.group_names.resize(parsed.group_names.size() + parsed.run_count);
  regular = std::make_unique<CompiledPattern>(std::move(parsed), options, tuning);
  sees_only_ascii &= regular->sees_only_ascii();
}

std::unique_ptr<Searcher> BackReferenceStrategy::make_searcher() const {
  return std::make_unique<BackReferenceSearcher>(*list_, settings_, order_);
}

std::string BackReferenceStrategy::explain(std::string_view sample) const {
  const Scope scope = settings_.format.lines ? Scope::lines : Scope::text;
  std::string text = list_->regular ? list_->regular->locate_strategy(scope).explain(sample) : "";
  for (const BackReferenceList::Member& member : list_->members) {
    text += "back-references: " + member.text +
            "\nbacktracker: " + std::to_string(member.program.instructions.size()) +
            " instructions, for the candidates of a regular superset\n" +
            member.superset->locate_strategy(scope).explain(sample);
  }
  return text;
}

}  // namespace kleene::detail
