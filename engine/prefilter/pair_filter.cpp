#include "prefilter/pair_filter.hpp"

#include <algorithm>
#include <utility>

#include "prefilter/packed_bytes_filter.hpp"

namespace kleene::detail {
namespace {

// The second filter is run this far past a mark of the first. Most lines end sooner, and a mark
// whose line does not is kept.
constexpr std::size_t words_ahead = 6;
constexpr std::size_t most_words_past = words_ahead + vector_words;
constexpr std::size_t pair_bitmap_words = max_block_words + most_words_past;

// For a word of text. Marks come in clusters, so about half of the text is far from any.
Nanoseconds cost_of(const Prefilter& first, const Prefilter& second, const Kernels& kernels) {
  const Nanoseconds spreading = 8 * instruction_cost * static_cast<double>(kernels.steps_per_word);
  const Nanoseconds near_marks =
      second.cost_per_word() + PackedBytesFilter<NibbleTables>::cost_of(1, kernels) + spreading;
  return first.cost_per_word() + near_marks / 2;
}

}  // namespace

PairFilter::PairFilter(std::unique_ptr<const Prefilter> first, const ByteSet& between,
                       std::unique_ptr<const Prefilter> second, const Kernels& kernels)
    : Prefilter(kernels, std::max(first->reach(), second->reach()) + most_words_past * word_bits,
                cost_of(*first, *second, kernels)),
      first_(std::move(first)),
      between_{1, {filter_context}, {NibbleTables::of(between)}},
      second_(std::move(second)) {}

bool PairFilter::mark(const char* text, std::size_t words, Word* out,
                      PrefilterScratch& scratch) const {
  const bool is_plain = first_->mark(text, words, out, scratch);
  Span stretch;  // of words, with no long gap between their marks
  for (std::size_t first = 0; first < words; first += word_bits) {
    for (Word left = kernels().occupied(out + first, words - first); left != 0; left &= left - 1) {
      const std::size_t index = first + lowest(left);
      if (stretch.empty() || index > stretch.end + words_ahead) {
        refine(text + stretch.begin * word_bits, stretch.size(), out + stretch.begin, scratch);
        stretch.begin = index;
      }
      stretch.end = index + 1;
    }
  }
  refine(text + stretch.begin * word_bits, stretch.size(), out + stretch.begin, scratch);
  return is_plain;
}

void PairFilter::refine(const char* text, std::size_t words, Word* marks,
                        PrefilterScratch& scratch) const {
  if (words == 0) return;
  scratch.bitmaps.resize(3 * pair_bitmap_words);
  Word* goal = scratch.bitmaps.data();
  Word* run = goal + pair_bitmap_words;
  Word* reaching = run + pair_bitmap_words;

  const std::size_t wider = (words + words_ahead + vector_words - 1) / vector_words * vector_words;
  second_->mark(text, wider, goal, scratch);
  kernels().probe_nibbles(between_, text, wider, run);
  kernels().spread(goal, run, wider, reaching);
  for (std::size_t i = 0; i < words; ++i) marks[i] &= reaching[i];
}

std::string PairFilter::describe() const {
  return first_->describe() + ", and further on " + second_->describe();
}

}  // namespace kleene::detail
