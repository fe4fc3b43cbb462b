#include "scan/pair_filter.hpp"

#include <algorithm>
#include <utility>

namespace kleene::detail {
namespace {

constexpr std::size_t pair_bitmap_words = max_block_words + vector_words;

}  // namespace

PairFilter::PairFilter(std::unique_ptr<const Filter> first, const ByteSet& between,
                       std::unique_ptr<const Filter> second, const Kernels& kernels)
    : Filter(kernels, std::max(first->reach(), second->reach()) + vector_words * word_bits,
             (first->cost_per_byte() + second->cost_per_byte()) * word_bits + own_cost(kernels)),
      first_(std::move(first)),
      between_{1, {filter_context}, {NibbleTables::of(between)}},
      second_(std::move(second)) {}

bool PairFilter::mark(const char* text, std::size_t words, Word* out,
                      FilterScratch& scratch) const {
  const bool is_plain = first_->mark(text, words, out, scratch);
  if (std::all_of(out, out + words, [](Word word) { return word == 0; })) return is_plain;
  scratch.bitmaps.resize(3 * pair_bitmap_words);
  Word* goal = scratch.bitmaps.data();
  Word* run = goal + pair_bitmap_words;
  Word* reaching = run + pair_bitmap_words;

  const std::size_t wider = (words + vector_words - 1) / vector_words * vector_words;
  second_->mark(text, wider, goal, scratch);
  kernels().probe_nibbles(between_, text, wider, run);
  kernels().spread(goal, run, wider, reaching);
  for (std::size_t i = 0; i < words; ++i) out[i] &= reaching[i];
  return is_plain;
}

std::string PairFilter::describe() const {
  return first_->describe() + ", and further on " + second_->describe();
}

}  // namespace kleene::detail
