// Finds what every match of a pattern must contain, and which of those parts is rarest.
//
// Such a part is called a necessary factor; other engines extract required or inner literals. Here
// a factor is a set of class sequences, so that `\d{4}-\d\d` has one too. Factors are tried from
// many starting points in the pattern, and ranked by the byte frequencies of a sample.
#pragma once

#include <cstddef>
#include <vector>

#include "prefilter/byte_pattern.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/sample.hpp"

namespace kleene::detail {

/// Every match consists of a prefix, then one of the sequences, then anything.
struct Factor {
  LengthBounds prefix;
  std::vector<ClassSequence> sequences;  ///< Sorted. None if the pattern cannot match.
  double rate = 1;  ///< The estimated candidates for each byte, weighted by the cost of one.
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
