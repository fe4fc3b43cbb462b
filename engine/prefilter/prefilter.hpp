#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "simd/kernels.hpp"

namespace kleene::detail {

/// What a filter sees beyond the ends of a text.
inline constexpr char padding_byte = '\n';
/// The longest block: with its bitmaps, it stays in the first-level cache.
inline constexpr std::size_t max_block_words = 128;

/// What a filter keeps from one block to the next.
struct PrefilterScratch {
  std::vector<Word> bitmaps;
  bool was_clean_ascii = true;
};

/// Proposes positions in a block of text. It may propose too many, but never too few.
class Prefilter {
 public:
  Prefilter(const Kernels& kernels, std::size_t reach, double instructions_per_word)
      : kernels_(&kernels), reach_(reach), instructions_per_word_(instructions_per_word) {}
  Prefilter(const Prefilter&) = delete;
  Prefilter& operator=(const Prefilter&) = delete;
  virtual ~Prefilter() = default;

  /// Writes `words` words of `out`, which has room for `max_block_words`. Returns true only if the
  /// block is plain: ASCII without a NUL.
  virtual bool mark(const char* text, std::size_t words, Word* out,
                    PrefilterScratch& scratch) const = 0;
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
