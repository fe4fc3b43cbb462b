// The prefilter for dozens to millions of strings: q-gram hashing, akin to Wu and Manber's
// algorithm and Hyperscan's FDR.
//
// A q-gram is a substring of q bytes. Each string's q-gram at one fixed offset is hashed into a
// table, like a Bloom filter with one hash. A position is a candidate if the text's q-gram at that
// offset is in the table.
//
// Hashing every position is slow, so a coarse pass first finds the positions that are worth it. If
// all strings start alike, as IDs and URLs do, it probes for their common prefix. Otherwise, if the
// strings are long enough, it hashes only every second or fourth position, in a table that holds
// two or four adjacent q-grams of each string. A fine pass then hashes the positions that are left.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "prefilter/prefilter.hpp"
#include "simd/qgram_table.hpp"

namespace kleene::detail {

class QGramFilter final : public Prefilter {
 public:
  /// Empty strings are ignored. With `ignore_case`, so is bit 0x20 of every byte, in which `A` and
  /// `a` differ.
  QGramFilter(std::span<const std::string_view> strings, bool ignore_case);

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  // A table for the short strings and one for the rest, so that a few short strings do not shorten
  // every q-gram. A table without strings is left out.
  using Tiers = std::vector<QGramTable>;
  struct Passes {
    Probes<MaskedByte> prefix;  // the coarse pass, if the strings have a common prefix
    Tiers coarse;               // the coarse pass otherwise
    Tiers fine;                 // empty if the coarse pass hashes every position already
  };

  explicit QGramFilter(Passes passes);
  static Passes passes_for(std::span<const std::string_view> strings, bool ignore_case);
  // The fine pass: clears the marks whose q-grams are in no table.
  void refine(const char* text, std::size_t words, Word* marks) const;

  Passes passes_;
};

}  // namespace kleene::detail
