#pragma once

#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/sample.hpp"

namespace kleene::detail {

/// Something that every match contains: one of the shapes fits where the lead ends.
struct Factor {
  LengthBounds prefix;  ///< From the start of the match.
  std::vector<ClassSequence> sequences;
  double rate = 1;  ///< An estimate of how often its probes pass, weighted by the cost of a hit.
};

/// The factors that look rarest in the sample, best first. There is at least one.
std::vector<Factor> rarest_factors(const BytePattern& pattern, const Sample& sample);

}  // namespace kleene::detail
