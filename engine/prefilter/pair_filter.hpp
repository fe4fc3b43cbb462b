#pragma once

#include <memory>
#include <string>

#include "prefilter/prefilter.hpp"

namespace kleene::detail {

/// Proposes those positions of one filter from which a position of another can be reached over
/// bytes of a set. It suits `ERROR.*timeout`, where each word alone is common.
class PairFilter final : public Prefilter {
 public:
  /// Both must be probe filters, which need no scratch and take a block of any length.
  PairFilter(std::unique_ptr<const Prefilter> first, const ByteSet& between,
             std::unique_ptr<const Prefilter> second, const Kernels& kernels);

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  void refine(const char* text, std::size_t words, Word* marks, PrefilterScratch& scratch) const;

  std::unique_ptr<const Prefilter> first_;
  Probes<NibbleTables> between_;
  std::unique_ptr<const Prefilter> second_;
};

}  // namespace kleene::detail
