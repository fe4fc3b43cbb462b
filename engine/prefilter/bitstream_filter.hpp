// The prefilter for patterns made of classes, such as `[0-9a-f]{32}`, in which no byte is rare.
//
// It matches by bit-parallel operations on bitstreams, as Parabix does. Each byte set of the
// pattern becomes a bitmap with a bit for each byte of the block. Shifts, ANDs and ORs then combine
// those into the bitmap of the positions at which a match may start. This is Shift-And turned on
// its side: a word holds one state for 64 positions, not 64 states for one position.
// bitstream_compiler.hpp makes the programs.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "prefilter/prefilter.hpp"
#include "simd/byte_set.hpp"

namespace kleene::detail {

/// A straight-line program over bitmaps of a block. Step i writes bitmap i. The
/// functions that add a step return its bitmap, and reuse an equal step if there is one.
class BitstreamProgram {
 public:
  using Bitmap = std::uint32_t;
  static constexpr Bitmap nothing = 0;     ///< No position. Only `also` may be this.
  static constexpr Bitmap everything = 1;  ///< Every position.
  /// Longer programs cost more than a DFA, and may not be run.
  static constexpr std::size_t max_size = 96;

  /// Marks the bytes of a set.
  Bitmap members(const ByteSet& set);
  /// These three add a call of the kernel of the same name (see simd/kernels.hpp).
  Bitmap look_ahead(Bitmap also, Bitmap here, Bitmap ahead, unsigned distance);
  Bitmap look_behind(Bitmap here, Bitmap behind);
  Bitmap match_star(Bitmap goal, Bitmap run);

  void set_result(Bitmap result) { result_ = result; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  /// About how many instructions a run takes for a vector of text.
  [[nodiscard]] double instructions_per_vector() const;

  /// Runs on a multiple of `vector_words` words. Returns the result's bitmap, which lies in
  /// `scratch`, and sets `scratch.was_clean_ascii`. Beyond the block, every bitmap is taken to be
  /// set, so the result errs towards too many marks.
  const Word* run(const Kernels& kernels, const char* text, std::size_t words,
                  PrefilterScratch& scratch) const;

 private:
  struct Step {
    enum class Kind : std::uint8_t { constant, members, look_ahead, look_behind, match_star };

    Kind kind = Kind::constant;
    Bitmap also = nothing;
    Bitmap here = nothing;
    Bitmap there = nothing;
    std::size_t number = 0;  // a distance, or the index of a set

    friend bool operator==(const Step&, const Step&) = default;
  };
  // Sets that one pass over the text classifies together.
  struct Batch {
    Classifier sets;
    std::array<Bitmap, Classifier::max_sets> bitmaps{};
  };

  Bitmap add(Step step);

  std::vector<Step> steps_{2};  // starting with the two constants
  std::vector<ByteSet> sets_;
  std::vector<Batch> batches_;
  Bitmap result_ = everything;
};

struct BitstreamPrograms {
  BitstreamProgram general;
  std::optional<BitstreamProgram> for_ascii;  ///< If blocks of pure ASCII have a simpler one.
};

/// Proposes the positions that a program marks.
class BitstreamFilter final : public Prefilter {
 public:
  /// `expects_ascii` says which program its instructions are counted for. The programs must outlive
  /// the filter.
  BitstreamFilter(const BitstreamPrograms& programs, bool expects_ascii, const Kernels& kernels);

  bool mark(const char* text, std::size_t words, Word* out,
            PrefilterScratch& scratch) const override;
  [[nodiscard]] std::string describe() const override;

 private:
  const BitstreamPrograms* programs_;
};

}  // namespace kleene::detail
