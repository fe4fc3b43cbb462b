// The kernels in plain C++: the fallback, and the statement of what the vector kernels must do.
#include <algorithm>
#include <cassert>

#include "simd/kernels.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

TextSurvey survey(std::string_view text) {
  return {text.find('\0') != std::string_view::npos,
          std::ranges::all_of(text, [](unsigned char byte) { return byte <= last_ascii; })};
}

template <class Passes>
bool mark_where(const char* text, std::size_t words, Word* out, Passes passes) {
  for (std::size_t i = 0; i < words; ++i) {
    Word word = 0;
    for (std::size_t bit = 0; bit < word_bits; ++bit) {
      word |= Word{passes(text + i * word_bits + bit)} << bit;
    }
    out[i] = word;
  }
  return survey({text, words * word_bits}) == TextSurvey();
}

template <class Test>
bool probe(const Probes<Test>& probes, const char* text, std::size_t words, Word* out) {
  assert(probes.count > 0 && probes.count <= Test::max_probes);
  return mark_where(text, words, out, [&](const char* at) {
    std::uint8_t passed = 0xFF;
    for (std::size_t i = 0; i < probes.count && passed != 0; ++i) {
      const char byte = (at - filter_context)[probes.offsets[i]];
      passed &= probes.tests[i].passed(static_cast<std::uint8_t>(byte));
    }
    return passed != 0;
  });
}

bool probe_qgrams(const QGramTable& table, const char* text, std::size_t words, Word* out) {
  for (std::size_t at = 0; at < words * word_bits; at += table.stride) {
    out[at / word_bits] |= Word{table.entry_at(text + at)} << at % word_bits;
  }
  return survey({text, words * word_bits}) == TextSurvey();
}

bool classify(const Classifier& sets, const char* text, std::size_t words, Word* const* out) {
  bool is_clean_ascii = false;
  for (std::size_t i = 0; i < sets.count; ++i) {
    is_clean_ascii = mark_where(text, words, out[i], [&](const char* at) {
      return (sets.tables.passed(static_cast<std::uint8_t>(*at)) & sets.buckets_of[i]) != 0;
    });
  }
  return is_clean_ascii;
}

void look_ahead(const Word* also, const Word* here, const Word* ahead, unsigned distance,
                std::size_t words, Word* out) {
  assert(distance < word_bits);
  for (std::size_t i = 0; i < words; ++i) {
    // Two shifts, as one by 64 would be undefined.
    const Word from_next = ahead[i + 1] << 1U << (word_bits - 1 - distance);
    out[i] = (also == nullptr ? 0 : also[i]) | (here[i] & (ahead[i] >> distance | from_next));
  }
}

void look_behind(const Word* here, const Word* behind, std::size_t words, Word* out) {
  const Word* previous = behind - 1;
  for (std::size_t i = 0; i < words; ++i) {
    out[i] = here[i] & (behind[i] << 1U | previous[i] >> (word_bits - 1));
  }
}

void match_star(const Word* goal, const Word* run, std::size_t words, Word* out) {
  // Within a word, the marks move down by 1, 2, 4, ... bits, wherever the run is that long. The
  // lowest bit carries into the word before.
  Word carry = 1;
  for (std::size_t i = words; i-- > 0;) {
    Word passable = run[i];
    Word reached = goal[i] | (passable & carry << (word_bits - 1));
    for (unsigned distance = 1; distance < word_bits; distance *= 2) {
      reached |= passable & reached >> distance;
      passable &= passable >> distance;
    }
    out[i] = reached;
    carry = reached & 1U;
  }
}

Word nonzero_words(const Word* bitmap, std::size_t words) {
  Word bits = 0;
  for (std::size_t i = 0; i < std::min(words, word_bits); ++i) bits |= Word{bitmap[i] != 0} << i;
  return bits;
}

bool matches(const RangeSequence& sequence, const char* text) { return sequence.matches(text); }

Span line_around(std::string_view text, std::size_t position, char terminator) {
  const std::size_t end = text.find(terminator, position);
  return {text.substr(0, position).rfind(terminator) + 1,
          end < text.size() ? end + 1 : text.size()};
}

std::size_t shuffle(const ShuffleMoves& moves, std::string_view text, std::uint8_t& state) {
  std::size_t at = 0;
  for (; at + ShuffleMoves::stride <= text.size(); at += ShuffleMoves::stride) {
    std::uint8_t next = state;
    for (const char byte : text.substr(at, ShuffleMoves::stride)) {
      next = moves.by_byte[static_cast<std::uint8_t>(byte)][next];
    }
    if (next == ShuffleMoves::trap) break;
    state = next;
  }
  return at;
}

std::size_t count(std::string_view text, char byte) {
  return static_cast<std::size_t>(std::ranges::count(text, byte));
}

}  // namespace

const Kernels& portable_kernels() {
  static constexpr Kernels kernels{"portable",
                                   word_bits,
                                   probe<MaskedByte>,
                                   probe<LowNibbleTable>,
                                   probe<NibbleTables>,
                                   probe_qgrams,
                                   classify,
                                   look_ahead,
                                   look_behind,
                                   match_star,
                                   nonzero_words,
                                   matches,
                                   line_around,
                                   shuffle,
                                   count,
                                   survey,
                                   is_valid_utf8};
  return kernels;
}

}  // namespace kleene::detail
