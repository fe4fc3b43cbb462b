// Kernels: the loops that touch every byte of a text. There is one set for each vector target and a
// portable one, and all give the same results.
//
// Most kernels work on a block of text, whose length is given in words of 64 bytes. Their output is
// a bitmap: a bit for each byte of the block, lowest first. To mark a position is to set its bit.
// A block is clean ASCII if all its bytes are ASCII and none is NUL.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "kleene/error.hpp"
#include "kleene/text.hpp"
#include "simd/byte_predicates.hpp"
#include "simd/qgram_table.hpp"
#include "simd/range_sequence.hpp"

namespace kleene::detail {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

/// The index of the lowest bit that is set.
inline std::size_t lowest_bit(Word bits) {
  assert(bits != 0);
  return static_cast<unsigned>(std::countr_zero(bits));
}

/// The widest vector, in words. The kernels that combine bitmaps take a multiple of this many
/// words, and may read one word more on each side.
inline constexpr std::size_t vector_words = 8;

/// How many bytes a prefilter may read before its block.
inline constexpr std::size_t filter_context = 8;

/// A probe tests the byte at a fixed offset from a position. So that offsets are never negative,
/// they count from `filter_context` bytes before the position.
template <class Test>
struct Probes {
  std::size_t count = 0;
  std::array<std::size_t, Test::max_probes> offsets{};
  std::array<Test, Test::max_probes> tests{};
};

/// The transitions of a DFA with at most sixteen states, so that a step is one byte shuffle. No
/// transition leads out of `trap`. The kernel checks for the trap once every `stride` bytes.
struct ShuffleMoves {
  static constexpr std::uint8_t trap = 15;
  static constexpr std::size_t stride = 8;

  std::array<std::array<std::uint8_t, trap + 1>, byte_values> by_byte;
};

/// The kernels of one target.
struct Kernels {
  std::string_view name;
  /// How many vectors cover 64 bytes of text. The time that a kernel takes is proportional to it.
  std::size_t vectors_per_word;

  // The next five kernels return whether their block is clean ASCII. They read it anyway, and the
  // answer saves callers a separate pass.

  /// These mark the positions at which all probes pass; with nibble tables, in the same bucket.
  /// They read `words * word_bits` bytes from `text`, and as many from each probe's offset.
  bool (*probe_bytes)(const Probes<MaskedByte>& probes, const char* text, std::size_t words,
                      Word* out);
  bool (*probe_low_nibbles)(const Probes<LowNibbleTable>& probes, const char* text,
                            std::size_t words, Word* out);
  bool (*probe_nibbles)(const Probes<NibbleTables>& probes, const char* text, std::size_t words,
                        Word* out);
  /// ORs the table's entry for each stride of the text into `out`. It may read `table.offset` bytes
  /// and one more q-gram past the block.
  bool (*probe_qgrams)(const QGramTable& table, const char* text, std::size_t words, Word* out);
  /// Marks the members of each set in a bitmap of its own.
  bool (*classify)(const Classifier& sets, const char* text, std::size_t words, Word* const* out);

  /// out[p] = also[p] or (here[p] and ahead[p + distance]), for a distance below 64. `also` may be
  /// null.
  void (*look_ahead)(const Word* also, const Word* here, const Word* ahead, unsigned distance,
                     std::size_t words, Word* out);
  /// out[p] = here[p] and behind[p - 1].
  void (*look_behind)(const Word* here, const Word* behind, std::size_t words, Word* out);
  /// out[p] = goal[p] or (run[p] and out[p + 1]), where `out` is taken to be set past its end. So
  /// it marks the positions from which a goal can be reached through `run`. This is Parabix's
  /// MatchStar, backwards.
  void (*match_star)(const Word* goal, const Word* run, std::size_t words, Word* out);
  /// A bit for each of up to 64 words: whether it is not zero. It may read all 64.
  Word (*nonzero_words)(const Word* bitmap, std::size_t words);

  /// Whether the text starts with a match. It may read `RangeSequence::max_length` bytes.
  bool (*matches)(const RangeSequence& sequence, const char* text);
  /// The line that holds a position, with its terminator if it has one.
  Span (*line_around)(std::string_view text, std::size_t position, char terminator);
  /// Runs the DFA from `state` over whole strides, and stops before the first stride that would end
  /// in the trap. Returns how many bytes it has consumed.
  std::size_t (*shuffle)(const ShuffleMoves& moves, std::string_view text, std::uint8_t& state);

  /// These three are behind the functions of kleene/text.hpp.
  std::size_t (*count)(std::string_view text, char byte);
  TextSurvey (*survey)(std::string_view text);
  bool (*is_valid_utf8)(std::string_view text);
};

const Kernels& portable_kernels();

/// The kernels that this processor can run, fastest first; the portable ones are last.
std::span<const Kernels* const> available_kernels();

inline const Kernels& best_kernels() {
  static const Kernels& best = *available_kernels().front();
  return best;
}

}  // namespace kleene::detail
