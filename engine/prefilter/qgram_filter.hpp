#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "prefilter/prefilter.hpp"
#include "simd/qgram_table.hpp"

namespace kleene::detail {

/// Proposes the positions at which one of very many strings may start, by looking up a hash of a
/// few bytes, a gram, in a table. A first, coarse pass finds the positions that are worth that. If
/// all strings start alike, as IDs and URLs do, it probes for their start. Otherwise it hashes only
/// every second or fourth position, if the strings are long enough.
class QGramFilter final : public Prefilter {
 public:
  /// Empty strings are passed over. With `ignore_case`, bytes that differ only as `A` and `a` do
  /// are the same.
  QGramFilter(std::span<const std::string_view> strings, bool ignore_case);

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  // Each table is for strings of about one length, so that a few short ones do not shorten all
  // grams.
  using Tiers = std::vector<QGramTable>;
  struct Passes {
    Probes<MaskedByte> prefix;  // either this
    Tiers coarse;               // or these
    Tiers fine;                 // none if the coarse ones are as fine
  };

  explicit QGramFilter(Passes passes);
  static Passes passes_for(std::span<const std::string_view> strings, bool ignore_case);
  void refine(const char* text, std::size_t words, Word* marks) const;

  Passes passes_;
};

}  // namespace kleene::detail
