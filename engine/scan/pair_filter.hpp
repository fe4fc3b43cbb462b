#pragma once

#include <memory>
#include <string>

#include "scan/filter.hpp"

namespace kleene::detail {

/// Proposes those positions of one filter from which a position of another can be reached over
/// bytes of a set. It suits `ERROR.*timeout`, where each word alone is common.
class PairFilter final : public Filter {
 public:
  /// Neither filter may need scratch.
  PairFilter(std::unique_ptr<const Filter> first, const ByteSet& between,
             std::unique_ptr<const Filter> second, const Kernels& kernels);

  /// What it costs for a word of text, beyond its two filters.
  static Nanoseconds own_cost(const Kernels& kernels) {
    return 21 * instruction_cost * static_cast<double>(kernels.steps_per_word);
  }

  bool mark(const char* text, std::size_t words, Word* out, FilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  std::unique_ptr<const Filter> first_;
  Probes<NibbleTables> between_;
  std::unique_ptr<const Filter> second_;
};

}  // namespace kleene::detail
