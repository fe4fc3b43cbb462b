// The prefilter for two parts with a gap between them, as in `ERROR.*timeout`, where each word
// alone is common.
//
// It runs one prefilter for the first part. Near that one's candidates, it runs another for the
// second part. A candidate is kept if a candidate of the second part can be reached from it over
// bytes that a match may hold; in a search by lines, that means within the line.
#pragma once

#include <memory>
#include <string>

#include "prefilter/prefilter.hpp"

namespace kleene::detail {

class PairFilter final : public Prefilter {
 public:
  /// `first` and `second` must be PackedBytesFilters, which need no scratch and take a block of any
  /// length. `between` holds every byte that can lie between their candidates in a match.
  PairFilter(std::unique_ptr<const Prefilter> first, const ByteSet& between,
             std::unique_ptr<const Prefilter> second, const Kernels& kernels);

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  // Clears the marks from which no candidate of `second_` can be reached.
  void refine(const char* text, std::size_t words, Word* marks, PrefilterScratch& scratch) const;

  std::unique_ptr<const Prefilter> first_;
  Probes<NibbleTables> between_;
  std::unique_ptr<const Prefilter> second_;
};

}  // namespace kleene::detail
