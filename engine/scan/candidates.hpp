#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "scan/filter.hpp"

namespace kleene::detail {

/// The positions of a text, its end included, that a filter proposes. Blocks are marked as they are
/// needed, and grow, so that a search that ends early has paid little.
class Candidates {
 public:
  static constexpr std::size_t none = std::string_view::npos;

  /// The filter must outlive its use.
  void use(const Filter& filter) {
    filter_ = &filter;
    scratch_.clear();
    marked_words_ = 0;
  }
  void reset(std::string_view text) {
    text_ = text;
    marked_words_ = 0;
    block_words_ = vector_words;
  }

  /// The first at or after `from`.
  std::size_t next(std::size_t from) {
    while (from - begin_ < marked_words_ * word_bits || mark_next_block(from)) {
      // No branch here depends on how far off the candidate is, as that cannot be predicted.
      const std::size_t own = (from - begin_) / word_bits;
      const Word ahead = ~Word{0} << (from - begin_) % word_bits;
      const bool is_in_own = (marks_[own] & ahead) != 0;
      const Word words = occupied_[own / word_bits] >> own % word_bits & ~Word{!is_in_own};
      if (words == 0) {
        from = begin_ + std::min(marked_words_, (own / word_bits + 1) * word_bits) * word_bits;
        continue;
      }
      const std::size_t index = own + static_cast<std::size_t>(std::countr_zero(words));
      const Word word = marks_[index] & (ahead | (Word{is_in_own} - 1));
      from = begin_ + index * word_bits + static_cast<std::size_t>(std::countr_zero(word));
      return from <= text_.size() ? from : none;
    }
    return none;
  }

  /// How many separate runs of candidates the whole text has.
  std::size_t count_runs();

 private:
  bool mark_next_block(std::size_t& from);
  void index_marks();
  const char* padded_block(std::size_t length);

  const Filter* filter_ = nullptr;
  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t marked_words_ = 0;
  std::size_t block_words_ = vector_words;
  std::array<Word, max_block_words> marks_{};
  std::array<Word, max_block_words / word_bits> occupied_{};  // a bit for each word that is not 0
  std::vector<Word> scratch_;
  std::string padded_;
};

}  // namespace kleene::detail
