#pragma once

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
    do {
      const std::size_t offset = from - begin_;
      if (offset >= marked_words_ * word_bits) continue;
      std::size_t index = offset / word_bits;
      Word word = marks_[index] & ~Word{0} << offset % word_bits;
      while (word == 0 && ++index < marked_words_) word = marks_[index];
      from = begin_ + index * word_bits;
      if (word == 0) continue;
      from += static_cast<std::size_t>(std::countr_zero(word));
      return from <= text_.size() ? from : none;
    } while (mark_next_block(from));
    return none;
  }

  /// How many separate runs of candidates the whole text has.
  std::size_t count_runs();

 private:
  bool mark_next_block(std::size_t& from);
  const char* padded_block(std::size_t length);

  const Filter* filter_ = nullptr;
  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t marked_words_ = 0;
  std::size_t block_words_ = vector_words;
  std::array<Word, max_block_words> marks_{};
  std::vector<Word> scratch_;
  std::string padded_;
};

}  // namespace kleene::detail
