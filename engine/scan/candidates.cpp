#include "scan/candidates.hpp"

#include <algorithm>
#include <cstdint>

namespace kleene::detail {

// Marks blocks until one has a candidate, and moves `from` past those that have none.
bool Candidates::mark_next_block(std::size_t& from) {
  marked_words_ = 0;
  while (from <= text_.size()) {
    // A block that starts a cache line has fewer loads that straddle two.
    const std::size_t skew = reinterpret_cast<std::uintptr_t>(text_.data() + from) % word_bits;
    begin_ = from >= skew + filter_context ? from - skew : from;
    const std::size_t words = std::min(block_words_, (text_.size() - begin_) / word_bits + 1);
    block_words_ = std::min(2 * block_words_, max_block_words);

    const std::size_t length = words * word_bits + filter_->reach();
    const bool inside = begin_ >= filter_context && length <= text_.size() - begin_;
    const char* block = inside ? text_.data() + begin_ : padded_block(length);
    if (filter_->mark(block, words, marks_.data(), scratch_)) {
      marked_words_ = words;
      index_marks();
      return true;
    }
    from = begin_ + words * word_bits;
  }
  return false;
}

void Candidates::index_marks() {
  for (std::size_t first = 0; first < marked_words_; first += word_bits) {
    Word bits = 0;
#pragma GCC unroll 8
    for (std::size_t i = std::min(first + word_bits, marked_words_); i > first; --i) {
      bits = 2 * bits + Word{marks_[i - 1] != 0};
    }
    occupied_[first / word_bits] = bits;
  }
}

const char* Candidates::padded_block(std::size_t length) {
  if (padded_.size() < filter_context + length) padded_.resize(filter_context + length);
  char* block = padded_.data() + filter_context;
  const std::size_t before = std::min(begin_, filter_context);
  std::fill_n(padded_.data(), filter_context, padding_byte);
  char* end = block - before + text_.copy(block - before, before + length, begin_ - before);
  std::fill(end, block + length, padding_byte);
  return block;
}

std::size_t Candidates::count_runs() {
  std::size_t runs = 0;
  for (std::size_t from = 0; mark_next_block(from); from = begin_ + marked_words_ * word_bits) {
    for (std::size_t i = 0; i < marked_words_; ++i) {
      const Word firsts = marks_[i] & ~(marks_[i] << 1U);
      if (firsts != 0) runs += static_cast<std::size_t>(std::popcount(firsts));
    }
  }
  return runs;
}

}  // namespace kleene::detail
