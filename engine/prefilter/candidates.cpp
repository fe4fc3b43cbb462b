// See candidates.hpp.
#include "prefilter/candidates.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <functional>

namespace kleene::detail {
namespace {

// Each block is this many times as long as the last. Growth is fast because setting up a block
// costs about as much as marking the smallest one.
constexpr std::size_t block_growth = 4;

}  // namespace

std::size_t Candidates::next_in_later_block(std::size_t from) {
  if (from - begin_ < marked_words_ * word_bits) from = marked_end();
  for (; from <= text_.size(); from = std::max(from, marked_end())) {
    mark_block(from);
    if (std::ranges::all_of(nonzero_words_, std::logical_not())) continue;
    if (const std::size_t found = next_in_block(from); found != none) return found;
  }
  return none;
}

void Candidates::mark_block(std::size_t from) {
  assert(filter_ != nullptr && from <= text_.size());
  // A search skips the rest of a matching line. Scanning a short gap anyway keeps the text known to
  // be clean ASCII in one piece, which is cheaper than the caller's checking the rest later.
  if (was_clean_ascii_ && from - clean_ascii_end_ <= block_words_ * word_bits / 2)
    from = clean_ascii_end_;
  // A block that is aligned to a cache line has fewer loads that straddle two.
  const std::size_t skew = reinterpret_cast<std::uintptr_t>(text_.data() + from) % word_bits;
  begin_ = from >= skew + filter_context ? from - skew : from;

  // A prefilter reads beyond its block, so a block near an end of the text is copied and padded.
  const std::size_t left = text_.size() - begin_;
  const std::size_t words_inside = (left - std::min(left, filter_->reach())) / word_bits;
  const bool is_inside = begin_ >= filter_context && words_inside >= vector_words;
  marked_words_ = std::min(block_words_, is_inside ? words_inside : left / word_bits + 1);
  block_words_ = std::min(block_growth * block_words_, max_block_words);

  assert(marked_words_ > 0 && marked_words_ <= max_block_words);
  const char* block = is_inside ? text_.data() + begin_
                                : padded_block(marked_words_ * word_bits + filter_->reach());
  was_clean_ascii_ &=
      filter_->mark(block, marked_words_, marks_.data(), scratch_) && begin_ <= clean_ascii_end_;
  if (was_clean_ascii_) clean_ascii_end_ = std::max(clean_ascii_end_, marked_end());
  // Clear the marks in the padding, past the position at the end of the text.
  if (left < marked_words_ * word_bits)
    marks_[left / word_bits] &= (Word{2} << left % word_bits) - 1;
  for (std::size_t group = 0, first = 0; group < nonzero_words_.size();
       ++group, first += word_bits) {
    nonzero_words_[group] = first < marked_words_ ? filter_->kernels().nonzero_words(
                                                        &marks_[first], marked_words_ - first)
                                                  : 0;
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

double Candidates::count() {
  std::size_t halves = 0;
  for (std::size_t from = 0; from <= text_.size(); from = marked_end()) {
    mark_block(from);
    for (std::size_t group = 0; group < nonzero_words_.size(); ++group) {
      for (Word left = nonzero_words_[group]; left != 0; left &= left - 1) {
        const Word marks = marks_[group * word_bits + lowest_bit(left)];
        // Every mark counts one half, and the first of a run another.
        const Word firsts = marks & ~(marks << 1U);
        halves += static_cast<std::size_t>(std::popcount(marks) + std::popcount(firsts));
      }
    }
  }
  return static_cast<double>(halves) / 2;
}

}  // namespace kleene::detail
