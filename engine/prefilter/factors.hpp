#pragma once

#include <cstddef>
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

/// How widely `rarest_factors` searches. The values in use are in meta/cost_model.hpp.
struct FactorSearchRule {
  std::size_t max_factors;           ///< How many are returned.
  std::size_t max_starts;            ///< How many positions of a sequence are tried as starts.
  std::size_t bytes_between_starts;  ///< In a run of single bytes.
  std::size_t max_sequences;         ///< In a factor, unless the pattern lists many branches.
  std::size_t sequences_per_branch;  ///< The limit for each of those branches.
  double variable_prefix_penalty;    ///< Multiplies the rate unless the prefix has a fixed length.
  int max_depth;                     ///< How many nested repeats and choices are entered.
};

/// The factors that look rarest in the sample, best first. There is at least one.
std::vector<Factor> rarest_factors(const BytePattern& pattern, const Sample& sample,
                                   const FactorSearchRule& rule);

}  // namespace kleene::detail
