// The search loop of a BackReferenceStrategy.
//
// Several searches run side by side: one for the regular patterns, and one for the superset of each
// pattern with references. Each keeps its next result until the search has passed it, as in a merge
// of sorted lists. A candidate is confirmed only if it could be the next answer.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "exec/backtracker.hpp"
#include "meta/back_reference_strategy.hpp"
#include "meta/strategy.hpp"

namespace kleene::detail {

class BackReferenceSearcher final : public Searcher {
 public:
  /// The list must outlive this object.
  BackReferenceSearcher(const BackReferenceList& list, const Settings& settings, MatchKind order);

  void reset(std::string_view text) override;
  [[nodiscard]] const Input& input() const override { return input_; }
  std::size_t locate(std::size_t from) override;
  std::optional<Span> find(std::size_t from) override;
  bool matches_up_to(std::size_t end) override;
  std::span<const std::size_t> slots(Span match, bool all_groups) override;
  [[nodiscard]] std::size_t clean_ascii_end() const override;
  [[nodiscard]] std::string_view engine_name() const override { return "backtracker"; }

 private:
  /// The search of one text for a regular pattern, which remembers its last results. Without a
  /// pattern it finds nothing.
  class RegularSearch {
   public:
    RegularSearch(const CompiledPattern* pattern, const Input& input)
        : pattern_(pattern), input_(&input) {}

    std::size_t locate(std::size_t from);
    std::optional<Span> find(std::size_t from);
    Searcher& finder();
    [[nodiscard]] std::size_t clean_ascii_end() const;

   private:
    const CompiledPattern* pattern_;
    const Input* input_;
    std::optional<Pool<Searcher>::Lease> locator_;
    std::optional<Pool<Searcher>::Lease> finder_;
    std::optional<std::size_t> hit_;
    std::optional<Span> match_;  // at `nowhere` once there is no further match
  };

  /// The search for one pattern with references.
  struct Confirmer {
    const BackReferenceList::Member* member;
    RegularSearch superset;
    Backtracker backtracker;

    // How far `find` has got.
    struct Progress {
      std::size_t next_start = 0;     // the earlier ones have been ruled out
      std::size_t candidate_end = 0;  // the starts before this are left to the backtracker
      std::optional<Span> line;       // which the backtracker is on
      std::optional<Span> match;
    } progress{};
  };

  std::size_t locate_in_lines(std::size_t from);
  std::optional<Span> confirm(Confirmer& confirmer, std::size_t from, std::size_t last_start);
  void next_candidate(Confirmer& confirmer);
  bool beats(const Confirmer& confirmer, Span match, Span best);

  const BackReferenceList* list_;
  MatchKind order_;
  Input input_;
  RegularSearch regular_;
  std::vector<Confirmer> confirmers_;
  const Confirmer* winner_ = nullptr;  // of the last `find`; null for a regular pattern
  std::vector<std::size_t> slots_;
};

}  // namespace kleene::detail
