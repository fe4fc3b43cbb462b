// Chooses the prefilter for a pattern and a sample of text.
//
// Which prefilter is fastest depends on the text, so the choice is made by trial. Each prefilter
// that suits the pattern is run on the sample, and its candidates are counted. Its cost is the time
// to scan a byte plus the time for that byte's share of the candidates. The cheapest one wins.
// The constants are in cost_model.hpp.
#pragma once

#include <memory>
#include <vector>

#include "meta/cost_model.hpp"
#include "meta/prefilter_analysis.hpp"
#include "prefilter/byte_pattern.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/prefilter.hpp"
#include "prefilter/sample.hpp"

namespace kleene::detail {

struct PrefilterChoice {
  std::unique_ptr<const Prefilter> filter;  ///< Null if there is none.
  /// The part of a match that lies before its candidate.
  LengthBounds prefix;
  /// If there are any, one of them matches at every true candidate. Checking them saves a walk
  /// back.
  std::vector<ClassSequence> sequences;
  Nanoseconds cost_per_byte = 0;  ///< On the sample, candidates included.
};

/// The cheapest prefilter, even if searching without one is cheaper still. `false_candidate_cost`
/// is what a false candidate has been seen to take. The analysis must outlive the result.
PrefilterChoice choose_prefilter(const PrefilterAnalysis& analysis, const Sample& sample,
                                 Nanoseconds false_candidate_cost, const Tuning& tuning);

}  // namespace kleene::detail
