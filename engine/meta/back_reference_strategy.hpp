// The strategy for a list of patterns of which some have back-references.
//
// Automata still do the searching. The patterns without references are searched for together, as
// any other list is. Each of the others is searched for by its regular superset, and a backtracker
// confirms only the candidates of that search. The search is in back_reference_searcher.hpp.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "exec/backtrack_program.hpp"
#include "meta/compiled_pattern.hpp"
#include "meta/strategy.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {

/// The compiled parts of such a list, for either Scope.
struct BackReferenceList {
  struct Member {
    std::string text;
    std::size_t runs_before;  ///< See ReferringPattern.
    BacktrackProgram program;
    std::unique_ptr<const CompiledPattern> superset;
  };

  /// Throws Error if the patterns exceed a limit.
  BackReferenceList(ParsedPattern parsed, const Options& options, const Tuning& tuning);

  std::size_t slot_count;                          ///< Without the groups that mark runs.
  std::unique_ptr<const CompiledPattern> regular;  ///< Null if every pattern has references.
  std::vector<Member> members;
  std::size_t max_steps;
  bool sees_only_ascii = true;
};

class BackReferenceStrategy final : public Strategy {
 public:
  /// `order` is `MatchKind::leftmost_first` or `MatchKind::leftmost_longest`. The list must outlive
  /// this object.
  BackReferenceStrategy(const BackReferenceList& list, const Settings& settings, MatchKind order)
      : list_(&list), settings_(settings), order_(order) {}

  [[nodiscard]] std::string explain(std::string_view sample) const override;

 private:
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher() const override;

  const BackReferenceList* list_;
  Settings settings_;
  MatchKind order_;
};

}  // namespace kleene::detail
