// Runs a prefilter ahead of an automaton, and replaces or drops it when it stops paying.
//
// A search starts without a prefilter. Planning (sampling the text and choosing a prefilter) takes
// time, so it waits until the search has cost as much, or is known to have that much text ahead.
// From then on, two balances are kept. Both hold time as the cost model estimates it; no clock is
// read.
//
// - `time_until_planning_` runs down as the search goes on, and at zero the prefilter is chosen
//   anew. So planning takes a small share of the time. False candidates run it down faster.
// - `time_saved_` grows by what the prefilter saves over the automaton alone, and shrinks by what
//   false candidates cost. Below zero, the prefilter is dropped, and the next planning waits until
//   the unfiltered search has run for longer than the loss. That keeps the whole search linear.
#pragma once

#include <algorithm>
#include <cassert>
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

/// Where an automaton is to search next. No match starts between the last region and this one.
struct SearchRegion {
  enum class Kind : std::uint8_t {
    none,        ///< Nowhere: the search is over.
    exact,       ///< A match may start at `from`.
    around,      ///< There is a candidate at `until`, whose match may start as early as `from`.
    unfiltered,  ///< No prefilter has looked between `from` and `until`.
  };

  Kind kind = Kind::none;
  std::size_t from = 0;
  std::size_t until = 0;
};

/// One thread's prefilter. What it has learnt carries over from one text to the next.
class AdaptivePrefilter {
 public:
  /// `unfiltered_cost` is what the automaton takes for a byte when it has no prefilter.
  AdaptivePrefilter(const SharedPrefilterAnalysis& shared, Nanoseconds unfiltered_cost);

  void reset(std::string_view text) {
    text_ = text;
    candidates_.reset(text);
    accounted_end_ = 0;
  }

  /// The first region at or after `from`. The caller must `report` how its search turned out.
  SearchRegion next(std::size_t from) {
    assert(from <= text_.size());
    if (choice_.filter ||
        time_until_planning_ <= unfiltered_cost_ * static_cast<double>(text_.size() - from))
      return next_with_accounting(from);
    return {SearchRegion::Kind::unfiltered, from, text_.size()};
  }

  /// Calls `visit` with the start of each `exact` region from `from` on, as far as the prefilter
  /// has scanned already. `visit` returns the position from which to go on, or `nowhere` to stop.
  template <class Visit>
  void for_each_in_block(std::size_t from, Visit visit) const {
    if (!knows_match_start()) return;
    const std::size_t prefix = choice_.prefix.min;
    candidates_.for_each_in_block(from + prefix, [&](std::size_t candidate) {
      const std::size_t next = visit(candidate - prefix);
      return next != nowhere && choice_.filter ? next + prefix : Candidates::none;
    });
  }

  /// Charges the search of a region to the balances. This may drop the prefilter.
  void report(const SearchRegion& region, const SearchResult& result) {
    const auto bytes = static_cast<double>(result.stop - region.from);
    if (region.kind == SearchRegion::Kind::unfiltered) {
      time_until_planning_ -= (bytes + 1) * unfiltered_cost_;
    } else if (!result.matched()) {
      charge_false_candidate(cost::candidate + bytes * confirm_cost_);
    }
  }

  /// The text before this position is known to be ASCII without a NUL.
  [[nodiscard]] std::size_t clean_ascii_end() const { return candidates_.clean_ascii_end(); }

  /// Describes the prefilter that planning would choose for this text.
  [[nodiscard]] std::string describe(std::string_view text) const;

 private:
  [[nodiscard]] std::size_t bytes_until_planning() const {
    return static_cast<std::size_t>(std::max(time_until_planning_, 0.0) * bytes_per_nanosecond_);
  }
  // Whether each candidate of the marked block is a known distance from the start of its match.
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
  Nanoseconds unfiltered_cost_;  // for a byte
  double bytes_per_nanosecond_;  // its inverse
  Nanoseconds confirm_cost_;     // for a byte read at a candidate, where nothing is interleaved
  Nanoseconds planning_cost_;

  std::string_view text_;
  Sample sample_{cost::sampling};
  PrefilterChoice choice_;
  Candidates candidates_;
  std::size_t accounted_end_ = 0;       // scanning has been charged up to here, a block at a time
  Nanoseconds scan_cost_ = 0;           // the prefilter's, for a byte
  std::size_t min_filtered_bytes_ = 0;  // less text than this is searched unfiltered
  bool has_planned_ = false;
  Nanoseconds time_until_planning_;
  Nanoseconds time_saved_ = 0;
  Nanoseconds false_candidate_cost_ = cost::candidate;  // a moving average
};

}  // namespace kleene::detail
