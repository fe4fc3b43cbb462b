#include "scan/sieve.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace kleene::detail {
namespace {

// A program runs on past its block, so that what it assumes beyond the end seldom leaves marks.
constexpr std::size_t overlap_words = vector_words;

// Bitmaps start on a vector's boundary, with a gap between them for the word of slack on each side.
constexpr std::size_t bitmap_words = max_block_words + overlap_words + vector_words;

Nanoseconds expected_cost(const SieveProgram& general, const std::optional<SieveProgram>& for_ascii,
                          double ascii_share) {
  constexpr Nanoseconds survey = 0.3;
  if (!for_ascii) return general.cost();
  return survey + ascii_share * for_ascii->cost() + (1 - ascii_share) * general.cost();
}

}  // namespace

SieveProgram::Bitmap SieveProgram::add(Step step) {
  const auto index = std::ranges::find(steps_, step) - steps_.begin();
  if (index == std::ssize(steps_)) steps_.push_back(step);
  return static_cast<Bitmap>(index);
}

SieveProgram::Bitmap SieveProgram::members(const ByteSet& set) {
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

SieveProgram::Bitmap SieveProgram::look_ahead(Bitmap also, Bitmap here, Bitmap ahead,
                                              unsigned distance) {
  if (also == everything) return also;
  if (also == nothing && ahead == everything) return here;
  if (also == nothing && here == everything && distance == 0) return ahead;
  return add({Step::Kind::look_ahead, also, here, ahead, distance});
}

SieveProgram::Bitmap SieveProgram::look_behind(Bitmap here, Bitmap behind) {
  if (behind == everything) return here;
  return add({Step::Kind::look_behind, nothing, here, behind});
}

SieveProgram::Bitmap SieveProgram::spread(Bitmap goal, Bitmap run) {
  if (goal == everything) return goal;
  return add({Step::Kind::spread, nothing, goal, run});
}

Nanoseconds SieveProgram::cost() const {
  Nanoseconds total = 0.35 * static_cast<double>(batches_.size());
  for (const Step& step : steps_) {
    switch (step.kind) {
      case Step::Kind::members: total += 0.35; break;
      case Step::Kind::spread: total += 0.9; break;
      default: total += 0.12;
    }
  }
  return total;
}

const Word* SieveProgram::run(const Kernels& kernels, const char* text, std::size_t words,
                              std::vector<Word>& scratch) const {
  const std::size_t needed = steps_.size() * bitmap_words + 2 * vector_words;
  const bool is_new = scratch.empty();
  if (scratch.size() < needed) {
    scratch.reserve(max_size * bitmap_words + 2 * vector_words);  // so that it never moves
    scratch.resize(needed, ~Word{0});
  }
  void* aligned = scratch.data() + 1;
  std::size_t space = needed * sizeof(Word);
  auto* first = static_cast<Word*>(std::align(vector_words * sizeof(Word), 1, aligned, space));
  const auto bitmap = [&](std::size_t index) { return first + index * bitmap_words; };
  if (is_new) std::fill_n(bitmap(nothing), bitmap_words - 1, 0);

  for (const Batch& batch : batches_) {
    std::array<Word*, Classifier::max_sets> out{};
    std::ranges::transform(batch.bitmaps, out.begin(), bitmap);
    kernels.classify(batch.sets, text, words, out.data());
  }
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto [kind, also, here, there, number] = steps_[i];
    Word* out = bitmap(i);
    switch (kind) {
      case Step::Kind::constant: continue;
      case Step::Kind::members: break;
      case Step::Kind::look_ahead:
        kernels.look_ahead(bitmap(also), bitmap(here), bitmap(there), static_cast<unsigned>(number),
                           words, out);
        break;
      case Step::Kind::look_behind:
        kernels.look_behind(bitmap(also), bitmap(here), bitmap(there), words, out);
        break;
      case Step::Kind::spread: kernels.spread(bitmap(here), bitmap(there), words, out); break;
    }
    out[words] = ~Word{0};
  }
  return bitmap(result_);
}

Sieve::Sieve(SieveProgram general, std::optional<SieveProgram> for_ascii, double ascii_share,
             const Kernels& kernels)
    : Filter((overlap_words + vector_words) * word_bits,
             expected_cost(general, for_ascii, ascii_share) *
                 static_cast<double>(kernels.steps_per_word)),
      general_(std::move(general)),
      for_ascii_(std::move(for_ascii)),
      kernels_(&kernels) {}

bool Sieve::mark(const char* text, std::size_t words, Word* out, std::vector<Word>& scratch) const {
  const std::size_t wider =
      (words + vector_words - 1) / vector_words * vector_words + overlap_words;
  const bool ascii = for_ascii_ && kernels_->survey({text, wider * word_bits}).is_ascii;
  const Word* marks = (ascii ? *for_ascii_ : general_).run(*kernels_, text, wider, scratch);
  Word any = 0;
  for (std::size_t i = 0; i < words; ++i) any |= out[i] = marks[i];
  return any != 0;
}

std::string Sieve::describe() const {
  return "a sieve of " + std::to_string((for_ascii_ ? *for_ascii_ : general_).size()) + " bitmaps";
}

}  // namespace kleene::detail
