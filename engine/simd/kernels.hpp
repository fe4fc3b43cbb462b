// The loops that touch every byte. There is one set for each vector target and a portable one, and
// all give the same results. A bitmap has a bit for each byte of text, lowest first.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "kleene/error.hpp"
#include "kleene/text.hpp"
#include "simd/byte_predicates.hpp"
#include "simd/qgram_table.hpp"

namespace kleene::detail {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

/// The index of the lowest bit that is set.
inline std::size_t lowest_bit(Word bits) { return static_cast<unsigned>(std::countr_zero(bits)); }

/// The widest vector, in words. Kernels that read bitmaps take a multiple of this many, and any
/// bitmap has room for one word more on each side.
inline constexpr std::size_t vector_words = 8;

/// How many bytes a filter may read before its block.
inline constexpr std::size_t filter_context = 8;

/// Tests of the bytes at fixed offsets, which count from `filter_context` before a position.
template <class Test>
struct Probes {
  std::size_t count = 0;
  std::array<std::size_t, Test::max_probes> offsets{};
  std::array<Test, Test::max_probes> tests{};
};

/// The moves of an automaton with at most sixteen states. None leads out of the trap.
struct ShuffleMoves {
  static constexpr std::uint8_t trap = 15;
  static constexpr std::size_t stride = 8;

  std::array<std::array<std::uint8_t, trap + 1>, byte_values> by_byte;
};

struct Kernels {
  std::string_view name;
  /// How many steps cover a word's worth of text; what the kernels cost is proportional to it.
  std::size_t vectors_per_word;

  // These five tell in passing whether their block is plain: ASCII without a NUL.

  /// Mark the positions at which all probes pass (for nibbles: pass the same test). They read
  /// `words * word_bits` bytes from the text's start, and as many from each offset.
  bool (*probe_bytes)(const Probes<MaskedByte>& probes, const char* text, std::size_t words,
                      Word* out);
  bool (*probe_low_nibbles)(const Probes<LowNibbleTable>& probes, const char* text,
                            std::size_t words, Word* out);
  bool (*probe_nibbles)(const Probes<NibbleTables>& probes, const char* text, std::size_t words,
                        Word* out);
  /// Adds each stride's entry to the marks. It reads up to a gram past the text at the table's
  /// offset.
  bool (*probe_qgrams)(const QGramTable& table, const char* text, std::size_t words, Word* out);
  /// Marks the members of each set in a bitmap of its own.
  bool (*classify)(const Classifier& sets, const char* text, std::size_t words, Word* const* out);

  /// out[p] = also[p] or (here[p] and ahead[p + distance]), for a distance below 64. `also` may be
  /// null.
  void (*look_ahead)(const Word* also, const Word* here, const Word* ahead, unsigned distance,
                     std::size_t words, Word* out);
  /// out[p] = here[p] and behind[p - 1].
  void (*look_behind)(const Word* here, const Word* behind, std::size_t words, Word* out);
  /// out[p] = goal[p] or (run[p] and out[p + 1]), where `out` is taken to be set past its end.
  void (*match_star)(const Word* goal, const Word* run, std::size_t words, Word* out);
  /// A bit for each of up to 64 words: whether it is not zero. It may read all 64.
  Word (*nonzero_words)(const Word* bitmap, std::size_t words);

  /// Whether the text starts with the row. It may read `RangeSequence::max_length` bytes.
  bool (*matches)(const RangeSequence& sequence, const char* text);
  /// The line that holds a position, with its terminator if it has one.
  Span (*line_around)(std::string_view text, std::size_t position, char terminator);
  /// Reads whole strides, up to the first that would end in the trap. Returns how many bytes.
  std::size_t (*shuffle)(const ShuffleMoves& moves, std::string_view text, std::uint8_t& state);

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
