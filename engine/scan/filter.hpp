#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "scan/kernels.hpp"

namespace kleene::detail {

/// An estimate of time. Only ratios matter; the figures are from a 4 GHz x86-64.
using Nanoseconds = double;

/// What a filter sees beyond the ends of a text.
inline constexpr char padding_byte = '\n';
/// How many bytes a filter may read before its block.
inline constexpr std::size_t filter_context = 8;
/// The longest block: with its bitmaps, it stays in the first-level cache.
inline constexpr std::size_t max_block_words = 128;

/// Proposes positions in a block of text. It may propose too many, but never too few.
class Filter {
 public:
  Filter(std::size_t reach, Nanoseconds cost_per_word) : reach_(reach), cost_(cost_per_word) {}
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  virtual ~Filter() = default;

  /// Writes a bitmap of `words` words, and tells whether a bit is set. `scratch` is the filter's
  /// own from one call to the next, and starts empty.
  virtual bool mark(const char* text, std::size_t words, Word* out,
                    std::vector<Word>& scratch) const = 0;
  [[nodiscard]] virtual std::string describe() const = 0;

  /// How many bytes it may read after its block.
  [[nodiscard]] std::size_t reach() const { return reach_; }
  [[nodiscard]] Nanoseconds cost_per_byte() const { return cost_ / word_bits; }

 private:
  std::size_t reach_;
  Nanoseconds cost_;
};

}  // namespace kleene::detail
