// See pair_filter.hpp.
#include "prefilter/pair_filter.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "prefilter/packed_bytes_filter.hpp"

namespace kleene::detail {
namespace {

// The second prefilter is run this many words past a mark of the first. Most lines end sooner. A
// mark whose line is longer is kept.
constexpr std::size_t words_ahead = 6;
constexpr std::size_t max_words_past = words_ahead + vector_words;
constexpr std::size_t pair_bitmap_words = max_block_words + max_words_past;

// Marks come in clusters, so about half of the text is far from any, and takes only `first`.
double pair_instructions_per_word(const Prefilter& first, const Prefilter& second,
                                  const Kernels& kernels) {
  constexpr std::size_t match_star_instructions = 8;  // for a vector of text
  const double near_marks = second.instructions_per_word() +
                            PackedBytesFilter<NibbleTables>::instructions_for(1, kernels) +
                            static_cast<double>(match_star_instructions * kernels.vectors_per_word);
  return first.instructions_per_word() + near_marks / 2;
}

}  // namespace

PairFilter::PairFilter(std::unique_ptr<const Prefilter> first, const ByteSet& between,
                       std::unique_ptr<const Prefilter> second, const Kernels& kernels)
    : Prefilter(kernels, std::max(first->reach(), second->reach()) + max_words_past * word_bits,
                pair_instructions_per_word(*first, *second, kernels)),
      first_(std::move(first)),
      between_{1, {filter_context}, {NibbleTables::of(between)}},
      second_(std::move(second)) {}

bool PairFilter::mark(const char* text, std::size_t words, Word* out,
                      PrefilterScratch& scratch) const {
  const bool is_clean_ascii = first_->mark(text, words, out, scratch);
  Span cluster;  // words whose marks are close enough to be refined together
  for (std::size_t first = 0; first < words; first += word_bits) {
    for (Word left = kernels().nonzero_words(out + first, words - first); left != 0;
         left &= left - 1) {
      const std::size_t index = first + lowest_bit(left);
      if (cluster.empty() || index > cluster.end + words_ahead) {
        refine(text + cluster.begin * word_bits, cluster.size(), out + cluster.begin, scratch);
        cluster.begin = index;
      }
      cluster.end = index + 1;
    }
  }
  refine(text + cluster.begin * word_bits, cluster.size(), out + cluster.begin, scratch);
  return is_clean_ascii;
}

void PairFilter::refine(const char* text, std::size_t words, Word* marks,
                        PrefilterScratch& scratch) const {
  if (words == 0) return;
  scratch.bitmaps.resize(3 * pair_bitmap_words);
  Word* goal = scratch.bitmaps.data();
  Word* run = goal + pair_bitmap_words;
  Word* reaching = run + pair_bitmap_words;

  const std::size_t wider = (words + words_ahead + vector_words - 1) / vector_words * vector_words;
  assert(wider <= pair_bitmap_words);
  second_->mark(text, wider, goal, scratch);
  kernels().probe_nibbles(between_, text, wider, run);
  kernels().match_star(goal, run, wider, reaching);
  for (std::size_t i = 0; i < words; ++i) marks[i] &= reaching[i];
}

std::string PairFilter::describe() const {
  return first_->describe() + ", and further on " + second_->describe();
}

}  // namespace kleene::detail
