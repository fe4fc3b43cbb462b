// Runs a prefilter over a text, block by block, and hands out its candidates in order.
//
// A block is marked only when the search gets to it. The first block is small and later ones grow,
// so that a search that ends early has paid little. The marks are a bitmap of two levels: a second
// bitmap tells which words of the first are not zero, so empty words are skipped 64 at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "prefilter/prefilter.hpp"

namespace kleene::detail {

/// The end of the text is a position too, and may be a candidate.
class Candidates {
 public:
  static constexpr std::size_t none = std::string_view::npos;

  /// Sets the prefilter, which must outlive its use.
  void use(const Prefilter& filter) {
    filter_ = &filter;
    scratch_.bitmaps.clear();
    marked_words_ = 0;
  }
  void reset(std::string_view text) {
    text_ = text;
    marked_words_ = 0;
    block_words_ = vector_words;
    clean_ascii_end_ = 0;
    was_clean_ascii_ = true;
  }

  /// The first candidate at or after `from`, or `none`.
  std::size_t next(std::size_t from) {
    const std::size_t in_block = next_in_block(from);
    return in_block != none ? in_block : next_in_later_block(from);
  }

  /// Calls `visit` with the candidates from `from` on in the block that is marked already. `visit`
  /// returns the position from which to go on, which must lie after its candidate, or `none` to
  /// stop.
  template <class Visit>
  void for_each_in_block(std::size_t from, Visit visit) const {
    if (from - begin_ >= marked_words_ * word_bits) return;  // wraps round before the block
    const std::size_t word = (from - begin_) / word_bits;
    Word ahead = ~Word{0} << word % word_bits;
    for (std::size_t group = word / word_bits; group < nonzero_words_.size(); ++group) {
      for (Word words = nonzero_words_[group] & std::exchange(ahead, ~Word{0}); words != 0;
           words &= words - 1) {
        const std::size_t index = group * word_bits + lowest_bit(words);
        const std::size_t base = begin_ + index * word_bits;
        for (Word marks = marks_[index]; marks != 0;
             marks &= from - base < word_bits ? ~Word{0} << (from - base) : 0) {
          if (const std::size_t candidate = base + lowest_bit(marks); candidate >= from)
            from = visit(candidate);
          if (from == none) return;
        }
      }
    }
  }

  /// Where the marked block ends.
  [[nodiscard]] std::size_t marked_end() const { return begin_ + marked_words_ * word_bits; }
  /// Whether the text is known to be clean ASCII (ASCII without a NUL) up to `marked_end()`.
  [[nodiscard]] bool is_clean_ascii_so_far() const { return was_clean_ascii_; }
  /// The text before this position is known to be clean ASCII.
  [[nodiscard]] std::size_t clean_ascii_end() const {
    return std::min(clean_ascii_end_, text_.size());
  }

  /// How many candidates the whole text has. A candidate directly after another counts half, as one
  /// match often covers both. If it counted less, a prefilter could lower its count by proposing
  /// the positions between two candidates.
  double count();

 private:
  [[nodiscard]] std::size_t next_in_block(std::size_t from) const {
    for (std::size_t offset = from - begin_; offset < marked_words_ * word_bits;) {
      // No branch here depends on how far off the candidate is, as that cannot be predicted.
      const std::size_t word = offset / word_bits;
      const Word ahead = ~Word{0} << offset % word_bits;
      const bool is_in_word = (marks_[word] & ahead) != 0;
      const Word words = nonzero_words_[word / word_bits] >> word % word_bits & ~Word{!is_in_word};
      if (words == 0) {
        offset = (word / word_bits + 1) * word_bits * word_bits;
        continue;
      }
      const std::size_t index = word + lowest_bit(words);
      return begin_ + index * word_bits +
             lowest_bit(marks_[index] & (ahead | (Word{is_in_word} - 1)));
    }
    return none;
  }

  std::size_t next_in_later_block(std::size_t from);
  void mark_block(std::size_t from);
  const char* padded_block(std::size_t length);

  const Prefilter* filter_ = nullptr;
  std::string_view text_;
  std::size_t begin_ = 0;  // of the marked block
  std::size_t marked_words_ = 0;
  std::size_t block_words_ = vector_words;  // the size of the next block
  std::size_t clean_ascii_end_ = 0;
  bool was_clean_ascii_ = true;  // whether all blocks so far end by `clean_ascii_end_`
  alignas(vector_words * sizeof(Word)) std::array<Word, max_block_words> marks_{};
  std::array<Word, max_block_words / word_bits>
      nonzero_words_{};  // a bit for each word that is not 0
  PrefilterScratch scratch_;
  std::string padded_;  // a copy of a block at an end of the text
};

}  // namespace kleene::detail
