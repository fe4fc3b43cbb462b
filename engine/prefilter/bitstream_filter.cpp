// See bitstream_filter.hpp.
#include "prefilter/bitstream_filter.hpp"

#include <algorithm>
#include <cassert>
#include <memory>

namespace kleene::detail {
namespace {

// A program assumes that anything may follow its input, which leaves false marks near the end. So
// it runs this far past the block.
constexpr std::size_t overlap_words = vector_words;

// Bitmaps start on a vector's boundary, with a gap between them for the word of slack on each side.
constexpr std::size_t bitmap_words = max_block_words + overlap_words + vector_words;

const BitstreamProgram& expected_program(const BitstreamPrograms& programs, bool expects_ascii) {
  return expects_ascii && programs.for_ascii ? *programs.for_ascii : programs.general;
}

}  // namespace

BitstreamProgram::Bitmap BitstreamProgram::add(Step step) {
  assert(std::max({step.also, step.here, step.there}) < steps_.size());
  const auto index = std::ranges::find(steps_, step) - steps_.begin();
  if (index == std::ssize(steps_)) steps_.push_back(step);
  return static_cast<Bitmap>(index);
}

BitstreamProgram::Bitmap BitstreamProgram::members(const ByteSet& set) {
  if (set == ByteSet::all()) return everything;
  const auto index = static_cast<std::size_t>(std::ranges::find(sets_, set) - sets_.begin());
  const Bitmap bitmap = add({.kind = Step::Kind::members, .number = index});
  if (index < sets_.size()) return bitmap;

  sets_.push_back(set);
  for (std::size_t i = 0;; ++i) {
    Batch& batch = i < batches_.size() ? batches_[i] : batches_.emplace_back();
    if (!batch.sets.add(set)) continue;
    batch.bitmaps[batch.sets.count - 1] = bitmap;
    return bitmap;
  }
}

BitstreamProgram::Bitmap BitstreamProgram::look_ahead(Bitmap also, Bitmap here, Bitmap ahead,
                                                      unsigned distance) {
  assert(distance < word_bits);
  if (also == everything) return also;
  if (also == nothing && ahead == everything) return here;
  if (also == nothing && here == everything && distance == 0) return ahead;
  return add({Step::Kind::look_ahead, also, here, ahead, distance});
}

BitstreamProgram::Bitmap BitstreamProgram::look_behind(Bitmap here, Bitmap behind) {
  if (behind == everything) return here;
  return add({Step::Kind::look_behind, nothing, here, behind});
}

BitstreamProgram::Bitmap BitstreamProgram::match_star(Bitmap goal, Bitmap run) {
  if (goal == everything) return goal;
  return add({Step::Kind::match_star, nothing, goal, run});
}

double BitstreamProgram::instructions_per_vector() const {
  constexpr double per_batch = 10;  // loading the text and looking up its nibbles
  constexpr double per_set = 4;
  constexpr double per_match_star = 7;
  constexpr double per_other_step = 1.3;  // few, as a bitmap is an eighth of the text's size
  double instructions = per_batch * static_cast<double>(batches_.size());
  for (const Step& step : steps_) {
    switch (step.kind) {
      case Step::Kind::members: instructions += per_set; break;
      case Step::Kind::match_star: instructions += per_match_star; break;
      case Step::Kind::constant:
      case Step::Kind::look_ahead:
      case Step::Kind::look_behind: instructions += per_other_step; break;
    }
  }
  return instructions;
}

const Word* BitstreamProgram::run(const Kernels& kernels, const char* text, std::size_t words,
                                  PrefilterScratch& scratch) const {
  assert(size() <= max_size);
  assert(words % vector_words == 0 && words < bitmap_words);
  // The scratch starts as all ones. That is the bitmap `everything`, and the slack around the
  // others.
  const std::size_t needed = steps_.size() * bitmap_words + 2 * vector_words;
  if (scratch.bitmaps.size() < needed) {
    scratch.bitmaps.assign(needed, ~Word{0});
  }
  void* aligned = scratch.bitmaps.data() + 1;
  std::size_t space = needed * sizeof(Word);
  auto* first = static_cast<Word*>(std::align(vector_words * sizeof(Word), 1, aligned, space));
  const auto bitmap = [&](std::size_t index) { return first + index * bitmap_words; };

  scratch.was_clean_ascii = false;
  for (const Batch& batch : batches_) {
    std::array<Word*, Classifier::max_sets> out{};
    std::ranges::transform(batch.bitmaps, out.begin(), bitmap);
    scratch.was_clean_ascii = kernels.classify(batch.sets, text, words, out.data());
  }
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto [kind, also, here, there, number] = steps_[i];
    Word* out = bitmap(i);
    switch (kind) {
      case Step::Kind::constant: continue;
      case Step::Kind::members: break;
      case Step::Kind::look_ahead:
        kernels.look_ahead(also == nothing ? nullptr : bitmap(also), bitmap(here), bitmap(there),
                           static_cast<unsigned>(number), words, out);
        break;
      case Step::Kind::look_behind:
        kernels.look_behind(bitmap(here), bitmap(there), words, out);
        break;
      case Step::Kind::match_star:
        kernels.match_star(bitmap(here), bitmap(there), words, out);
        break;
    }
    out[words] = ~Word{0};
  }
  return bitmap(result_);
}

BitstreamFilter::BitstreamFilter(const BitstreamPrograms& programs, bool expects_ascii,
                                 const Kernels& kernels)
    : Prefilter(kernels, (overlap_words + vector_words) * word_bits,
                expected_program(programs, expects_ascii).instructions_per_vector() *
                    static_cast<double>(kernels.vectors_per_word)),
      programs_(&programs) {}

bool BitstreamFilter::mark(const char* text, std::size_t words, Word* out,
                           PrefilterScratch& scratch) const {
  const auto& [general, for_ascii] = *programs_;
  const std::size_t wider =
      (words + vector_words - 1) / vector_words * vector_words + overlap_words;
  const auto is_ascii = [&] { return kernels().survey({text, wider * word_bits}).is_ascii; };
  // After a clean ASCII block, another is likely. So the ASCII program is run without a check, and
  // the block is marked again if the run shows that the guess was wrong.
  const Word* marks = nullptr;
  if (for_ascii && (scratch.was_clean_ascii || is_ascii())) {
    const bool was_guess = scratch.was_clean_ascii;
    marks = for_ascii->run(kernels(), text, wider, scratch);
    if (was_guess && !scratch.was_clean_ascii) return mark(text, words, out, scratch);
  } else {
    marks = general.run(kernels(), text, wider, scratch);
  }
  std::copy_n(marks, words, out);
  return scratch.was_clean_ascii;
}

std::string BitstreamFilter::describe() const {
  const auto& [general, for_ascii] = *programs_;
  return "a sieve of " + std::to_string((for_ascii ? *for_ascii : general).size()) + " bitmaps";
}

}  // namespace kleene::detail
