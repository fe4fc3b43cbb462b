// The interface of all prefilters.
//
// A prefilter scans text much faster than an automaton can, and proposes candidates: positions at
// or near which a match may be. It may propose too many, but never too few. An automaton decides.
// A prefilter sees one block at a time; Candidates (candidates.hpp) runs it over a whole text.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "simd/kernels.hpp"

namespace kleene::detail {

/// What a prefilter sees beyond the ends of a text.
inline constexpr char padding_byte = '\n';
/// The longest block. With its bitmaps, it stays in the first-level cache.
inline constexpr std::size_t max_block_words = 128;

/// A prefilter is immutable. This is one thread's working memory, kept from block to block.
struct PrefilterScratch {
  std::vector<Word> bitmaps;
  bool was_clean_ascii = true;  ///< Of the last block that a BitstreamProgram has read.
};

class Prefilter {
 public:
  Prefilter(const Kernels& kernels, std::size_t reach, double instructions_per_word)
      : kernels_(&kernels), reach_(reach), instructions_per_word_(instructions_per_word) {}
  Prefilter(const Prefilter&) = delete;
  Prefilter& operator=(const Prefilter&) = delete;
  virtual ~Prefilter() = default;

  /// Marks the candidates among the `words * word_bits` bytes at `text` in the bitmap `out`, which
  /// has room for `max_block_words`. The block must have `filter_context` readable bytes before it
  /// and `reach()` after it. Returns true only if the block is clean ASCII: ASCII without a NUL.
  virtual bool mark(const char* text, std::size_t words, Word* out,
                    PrefilterScratch& scratch) const = 0;
  /// A few words for `Regex::explain`.
  [[nodiscard]] virtual std::string describe() const = 0;

  [[nodiscard]] const Kernels& kernels() const { return *kernels_; }
  /// How many bytes it may read after its block.
  [[nodiscard]] std::size_t reach() const { return reach_; }
  /// About how many instructions it takes for a word of text. meta/cost_model.hpp prices them.
  [[nodiscard]] double instructions_per_word() const { return instructions_per_word_; }

 private:
  const Kernels* kernels_;
  std::size_t reach_;
  double instructions_per_word_;
};

}  // namespace kleene::detail
