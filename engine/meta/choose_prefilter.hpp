#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "util/lazy.hpp"
#include "exec/settings.hpp"
#include "prefilter/sample.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/byte_pattern.hpp"
#include "prefilter/prefilter.hpp"
#include "prefilter/bitstream_filter.hpp"

namespace kleene::detail {

/// What a candidate costs before an automaton has read a byte: mostly mispredicted branches.
inline constexpr Nanoseconds candidate_cost = 20;

/// All that can be said about filters for a pattern without seeing any text.
class FilterMaterial {
 public:
  /// The tree must outlive this.
  FilterMaterial(const Ast& ast, TextFormat format);

  /// For the whole pattern, and for ever less of its start. They are made when first needed.
  [[nodiscard]] const std::vector<SievePrograms>& sieves() const;

  Sketch sketch;
  std::optional<std::array<Sketch, 2>> halves;  ///< Before and after a gap such as `.*`.

 private:
  const Ast* ast_;
  TextFormat format_;
  Published<std::vector<SievePrograms>> sieves_;
};

struct FilterChoice {
  std::unique_ptr<const Filter> filter;  ///< Null if there is none.
  Stretch lead;                          ///< From the start of a match to its candidate.
  std::vector<Shape> shapes;             ///< If there are any, one fits at that candidate.
  Nanoseconds cost_per_byte = 0;         ///< On the sample, candidates included.
};

/// Tries the filters that suit the pattern on the sample, and returns the cheapest. `miss_cost` is
/// what a false candidate has been seen to take.
FilterChoice choose_filter(const FilterMaterial& material, const Sample& sample,
                           Nanoseconds miss_cost, const Tuning& tuning);

}  // namespace kleene::detail
