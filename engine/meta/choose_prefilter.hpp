#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "exec/settings.hpp"
#include "prefilter/bitstream_filter.hpp"
#include "prefilter/byte_pattern.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/prefilter.hpp"
#include "prefilter/sample.hpp"
#include "util/lazy.hpp"

namespace kleene::detail {

/// What a candidate costs before an automaton has read a byte: mostly mispredicted branches.
inline constexpr Nanoseconds candidate_cost = 20;

/// All that can be said about filters for a pattern without seeing any text.
class PrefilterAnalysis {
 public:
  /// The tree must outlive this.
  PrefilterAnalysis(const Ast& ast, TextFormat format);

  /// For the whole pattern, and for ever less of its start. They are made when first needed.
  [[nodiscard]] const std::vector<BitstreamPrograms>& bitstream_programs() const;

  BytePattern pattern;
  std::optional<std::array<BytePattern, 2>> halves;  ///< Before and after a gap such as `.*`.

 private:
  const Ast* ast_;
  TextFormat format_;
  Lazy<std::vector<BitstreamPrograms>> bitstream_programs_;
};

struct PrefilterChoice {
  std::unique_ptr<const Prefilter> filter;  ///< Null if there is none.
  LengthBounds prefix;                      ///< From the start of a match to its candidate.
  std::vector<ClassSequence> sequences;     ///< If there are any, one fits at that candidate.
  Nanoseconds cost_per_byte = 0;            ///< On the sample, candidates included.
};

/// Tries the filters that suit the pattern on the sample, and returns the cheapest.
/// `false_candidate_cost` is what a false candidate has been seen to take.
PrefilterChoice choose_prefilter(const PrefilterAnalysis& analysis, const Sample& sample,
                                 Nanoseconds false_candidate_cost, const Tuning& tuning);

}  // namespace kleene::detail
