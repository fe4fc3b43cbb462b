#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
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
      // No branch here depends on how far off the candidate is, as that cannot be predicted.
      const std::size_t own = offset / word_bits;
      const Word ahead = ~Word{0} << offset % word_bits;
      const bool is_in_own = (marks_[own] & ahead) != 0;
      const std::size_t index = next_marked_[own + (is_in_own ? 0 : 1)];
      const Word word = marks_[index] & (ahead | (Word{is_in_own} - 1));
      from = begin_ + index * word_bits;
      if (index == marked_words_) continue;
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
  std::array<Word, max_block_words + 1> marks_{};
  std::array<std::uint8_t, max_block_words + 1> next_marked_{};  // word, from each word on
  std::vector<Word> scratch_;
  std::string padded_;
};

}  // namespace kleene::detail
