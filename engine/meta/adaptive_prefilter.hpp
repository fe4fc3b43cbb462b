// Goes ahead of an automaton and tells it where to look.
//
// It keeps two accounts. Time spent searching earns the next planning, so planning takes a small
// share of the time, and a filter that has many false candidates is soon chosen anew. Time saved
// against the bare automaton pays for false candidates; when they overdraw it, the filter steps
// aside until the debt is worked off, which keeps the whole search linear.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "exec/window.hpp"
#include "meta/choose_prefilter.hpp"
#include "meta/cost_model.hpp"
#include "meta/prefilter_analysis.hpp"
#include "prefilter/candidates.hpp"
#include "prefilter/sample.hpp"

namespace kleene::detail {

/// Where an automaton is to look next. No match starts between the last place and this one.
struct SearchRegion {
  enum class Kind : std::uint8_t {
    none,        ///< Nowhere: the search is over.
    exact,       ///< For a match that starts at `from`.
    around,      ///< For one that starts between `from` and `until`.
    unfiltered,  ///< The same, but nothing hints that there is one.
  };

  Kind kind = Kind::none;
  std::size_t from = 0;
  std::size_t until = 0;
};

class AdaptivePrefilter {
 public:
  /// `unfiltered_cost` is what the automaton takes for a byte when it has no filter.
  AdaptivePrefilter(const SharedPrefilterAnalysis& shared, Nanoseconds unfiltered_cost);

  void reset(std::string_view text) {
    text_ = text;
    candidates_.reset(text);
    accounted_end_ = 0;
  }

  SearchRegion next(std::size_t from) {
    if (choice_.filter ||
        time_until_planning_ <= unfiltered_cost_ * static_cast<double>(text_.size() - from))
      return next_with_accounting(from);
    return {SearchRegion::Kind::unfiltered, from, text_.size()};
  }

  /// Calls `visit` with the exact places from `from` on that take no more scanning to find. It
  /// returns where to go on, or `nowhere` to stop.
  template <class Visit>
  void for_each_in_block(std::size_t from, Visit visit) const {
    if (!knows_match_start()) return;
    const std::size_t prefix = choice_.prefix.min;
    candidates_.for_each_in_block(from + prefix, [&](std::size_t candidate) {
      const std::size_t next = visit(candidate - prefix);
      return next != nowhere && choice_.filter ? next + prefix : Candidates::none;
    });
  }

  /// To be told how each place turned out.
  void report(const SearchRegion& region, const SearchResult& result) {
    const auto bytes = static_cast<double>(result.stop - region.from);
    if (region.kind == SearchRegion::Kind::unfiltered) {
      time_until_planning_ -= (bytes + 1) * unfiltered_cost_;
    } else if (!result.matched()) {
      charge_false_candidate(cost::candidate + bytes * confirm_cost_);
    }
  }

  [[nodiscard]] std::size_t clean_ascii_end() const { return candidates_.clean_ascii_end(); }

  /// The filter that it would choose for this text.
  [[nodiscard]] std::string describe(std::string_view text) const;

 private:
  [[nodiscard]] std::size_t bytes_until_planning() const {
    return static_cast<std::size_t>(std::max(time_until_planning_, 0.0) * bytes_per_nanosecond_);
  }
  // Whether each candidate at hand is a known distance from the start of its match.
  [[nodiscard]] bool knows_match_start() const {
    return choice_.filter && (choice_.prefix.is_fixed() || (choice_.prefix.is_fixed_in_ascii() &&
                                                            candidates_.is_clean_ascii_so_far()));
  }
  SearchRegion next_with_accounting(std::size_t from);
  std::size_t first_matching(std::size_t candidate);
  [[nodiscard]] std::size_t walk_back(std::size_t candidate, std::size_t floor) const;
  [[nodiscard]] PrefilterChoice choose(const Sample& sample) const;
  void charge_false_candidate(Nanoseconds waste);
  void plan(std::size_t from);

  const SharedPrefilterAnalysis* shared_;
  Nanoseconds unfiltered_cost_;
  double bytes_per_nanosecond_;
  Nanoseconds confirm_cost_;
  Nanoseconds planning_cost_;

  std::string_view text_;
  Sample sample_{cost::sampling};
  PrefilterChoice choice_;
  Candidates candidates_;
  std::size_t accounted_end_ = 0;  // the accounts are kept a block at a time
  Nanoseconds scan_cost_ = 0;
  std::size_t min_filtered_bytes_ = 0;
  bool has_planned_ = false;
  Nanoseconds time_until_planning_;  // to be spent before the next planning
  Nanoseconds time_saved_ = 0;
  Nanoseconds false_candidate_cost_ = cost::candidate;
};

}  // namespace kleene::detail
