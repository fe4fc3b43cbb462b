// The kernels, written once with Highway and compiled for each target: foreach_target.h includes
// this file again and again. The target is chosen here and not by Highway's dispatcher, whose
// shared library would add 5 ms to every start.
#include <array>
#include <vector>

#include "scan/kernels.hpp"
#include "scan/prefetch.hpp"
#include "scan/utf8_pairs.hpp"

#define HWY_DISABLED_TARGETS \
  (HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/kernels_vector.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#if HWY_TARGET & (HWY_SSSE3 | HWY_AVX2 | HWY_AVX3 | HWY_NEON)
HWY_BEFORE_NAMESPACE();
namespace kleene::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<std::uint8_t> as_bytes;
constexpr hn::ScalableTag<Word> as_words;
using Bytes = hn::Vec<decltype(as_bytes)>;
using Mask = hn::Mask<decltype(as_bytes)>;
using Words = hn::Vec<decltype(as_words)>;
constexpr std::size_t byte_lanes = hn::MaxLanes(as_bytes);
constexpr std::size_t word_lanes = hn::MaxLanes(as_words);

HWY_INLINE Bytes load(const char* text) {
  return hn::LoadU(as_bytes, reinterpret_cast<const std::uint8_t*>(text));
}
HWY_INLINE Words load(const Word* words) { return hn::LoadU(as_words, words); }
// Loads are faster from there on.
HWY_INLINE std::size_t bytes_to_boundary(const char* text) {
  return -reinterpret_cast<std::uintptr_t>(text) % byte_lanes;
}
HWY_INLINE Bytes splat(std::uint8_t byte) { return hn::Set(as_bytes, byte); }

// Calls `visit` with the position of each vector in so many words of text.
template <class Visit>
HWY_INLINE void for_each_vector(const char* text, std::size_t words, Visit visit) {
  constexpr std::size_t group = prefetch_streams * word_bits;
  std::size_t word = 0;
  for (; word + prefetch_streams <= words; word += prefetch_streams) {
    prefetch_for(text + word * word_bits);
#pragma GCC unroll 2
    for (std::size_t at = 0; at < group; at += byte_lanes) visit(word * word_bits + at);
  }
  for (std::size_t at = word * word_bits; at < words * word_bits; at += byte_lanes) visit(at);
}

HWY_INLINE void store_bits(Mask lanes, Word* bitmap, std::size_t position) {
  hn::StoreMaskBits(as_bytes, lanes, reinterpret_cast<std::uint8_t*>(bitmap) + position / 8);
}
HWY_INLINE Mask is_set(Bytes lanes) { return hn::Ne(lanes, hn::Zero(as_bytes)); }

// NibbleTables in vectors.
struct Lookup {
  Bytes low;
  Bytes high;
};
HWY_INLINE Bytes load(const std::array<std::uint8_t, 16>& table) {
  return hn::LoadDup128(as_bytes, table.data());
}
HWY_INLINE Lookup load(const NibbleTables& tables) { return {load(tables.low), load(tables.high)}; }
HWY_INLINE Bytes look_up(const Lookup& tables, Bytes bytes) {
  return hn::And(hn::TableLookupBytes(tables.low, hn::And(bytes, splat(0x0F))),
                 hn::TableLookupBytes(tables.high, hn::ShiftRight<4>(bytes)));
}

template <std::size_t count, bool ignores_bits>
bool probe_bytes(const Probes<MaskedByte>& probes, const char* text, std::size_t words, Word* out) {
  const Probes<MaskedByte> local = probes;  // so that stores to `out` cannot alias it
  auto any = hn::FirstN(as_bytes, 0);
  for_each_vector(text, words, [&](std::size_t at) HWY_ATTR {
    const auto passes = [&](std::size_t i) HWY_ATTR {
      const Bytes bytes = load(text + at + local.offsets[i]);
      return hn::Eq(ignores_bits ? hn::Or(bytes, splat(local.tests[i].ignored)) : bytes,
                    splat(local.tests[i].value));
    };
    auto passed = passes(0);
#pragma GCC unroll 4
    for (std::size_t i = 1; i < count; ++i) passed = hn::And(passed, passes(i));
    store_bits(passed, out, at);
    any = hn::Or(any, passed);
  });
  return !hn::AllFalse(as_bytes, any);
}

template <std::size_t count>
bool probe_nibbles(const Probes<NibbleTables>& probes, const char* text, std::size_t words,
                   Word* out) {
  const std::array offsets = probes.offsets;
  std::array<Lookup, count> tables{};
  for (std::size_t i = 0; i < count; ++i) tables[i] = load(probes.tests[i]);
  Bytes any = hn::Zero(as_bytes);
  for_each_vector(text, words, [&](std::size_t at) HWY_ATTR {
    Bytes passed = splat(0xFF);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      passed = hn::And(passed, look_up(tables[i], load(text + at + offsets[i])));
    }
    store_bits(is_set(passed), out, at);
    any = hn::Or(any, passed);
  });
  return !hn::AllTrue(as_bytes, hn::Eq(any, hn::Zero(as_bytes)));
}

template <std::size_t count>
void classify(const Classifier& sets, const char* text, std::size_t words, Word* const* out) {
  const Lookup tables = load(sets.tables);
  std::array<Bytes, count> tests{};
  std::array<Word*, count> bitmaps{};
  for (std::size_t i = 0; i < count; ++i) {
    tests[i] = splat(sets.tests_of[i]);
    bitmaps[i] = out[i];
  }
  for_each_vector(text, words, [&](std::size_t at) HWY_ATTR {
    const Bytes passed = look_up(tables, load(text + at));
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i)
      store_bits(is_set(hn::And(passed, tests[i])), bitmaps[i], at);
  });
}

void classify(const Classifier& sets, const char* text, std::size_t words, Word* const* out) {
  constexpr std::array by_count{classify<1>, classify<2>, classify<3>, classify<4>,
                                classify<5>, classify<6>, classify<7>, classify<8>};
  by_count[sets.count - 1](sets, text, words, out);
}

bool probe_bytes(const Probes<MaskedByte>& probes, const char* text, std::size_t words, Word* out) {
  constexpr std::array exact{probe_bytes<1, false>, probe_bytes<2, false>, probe_bytes<3, false>,
                             probe_bytes<4, false>};
  constexpr std::array masked{probe_bytes<1, true>, probe_bytes<2, true>, probe_bytes<3, true>,
                              probe_bytes<4, true>};
  unsigned ignored = 0;
  for (const MaskedByte test : probes.tests) ignored |= test.ignored;
  return (ignored == 0 ? exact : masked)[probes.count - 1](probes, text, words, out);
}

bool probe_nibbles(const Probes<NibbleTables>& probes, const char* text, std::size_t words,
                   Word* out) {
  constexpr std::array by_count{probe_nibbles<1>, probe_nibbles<2>, probe_nibbles<3>,
                                probe_nibbles<4>};
  return by_count[probes.count - 1](probes, text, words, out);
}

void look_ahead(const Word* also, const Word* here, const Word* ahead, unsigned distance,
                std::size_t words, Word* out) {
  const auto right = static_cast<int>(distance);
  for (std::size_t i = 0; i < words; i += word_lanes) {
    const Words from_next = hn::ShiftLeftSame(hn::ShiftLeft<1>(load(ahead + i + 1)), 63 - right);
    const Words shifted = hn::Or(hn::ShiftRightSame(load(ahead + i), right), from_next);
    hn::StoreU(hn::OrAnd(load(also + i), load(here + i), shifted), as_words, out + i);
  }
}

void look_behind(const Word* also, const Word* here, const Word* behind, std::size_t words,
                 Word* out) {
  for (std::size_t i = 0; i < words; i += word_lanes) {
    const Words shifted =
        hn::Or(hn::ShiftLeft<1>(load(behind + i)), hn::ShiftRight<63>(load(behind + i - 1)));
    hn::StoreU(hn::OrAnd(load(also + i), load(here + i), shifted), as_words, out + i);
  }
}

template <int distance>
HWY_INLINE Words spread_within_words(Words reached, Words passable) {
  reached = hn::OrAnd(reached, passable, hn::ShiftRight<distance>(reached));
  if constexpr (distance == 32) {
    return reached;
  } else {
    return spread_within_words<2 * distance>(reached,
                                             hn::And(passable, hn::ShiftRight<distance>(passable)));
  }
}

// A goal reaches its word's lowest bit if it lies in the run that starts there, or just after it;
// `run ^ (run + 1)` is those bits. It then carries into the word before. Only where a whole word is
// one run can a carry pass through, and such carries are found one word at a time.
void spread(const Word* goal, const Word* run, std::size_t words, Word* out) {
  Word carry = 1;
  for (std::size_t end = words; end > 0; end -= word_lanes) {
    const std::size_t first = end - word_lanes;
    const Words passable = load(run + first);
    const Words ones = hn::Set(as_words, ~Word{0});
    Words carries = ones;
    if (end < words && hn::AllFalse(as_words, hn::Eq(load(run + first + 1), ones))) {
      const Words next_run = load(run + first + 1);
      const Words low_run = hn::Xor(next_run, hn::Sub(next_run, ones));
      const Words arriving = hn::And(load(goal + first + 1), low_run);
      carries = hn::Or(arriving, hn::Sub(hn::Zero(as_words), arriving));  // top bit: not zero
    } else {
      std::array<Word, word_lanes> found{};
      if (end < words) carry = out[end] & 1U;
      for (std::size_t i = end; i-- > first;) {
        found[i - first] = carry << 63U;
        const Word arriving = (goal[i] | (run[i] & carry << 63U)) & (run[i] ^ (run[i] + 1));
        carry = arriving != 0 ? 1 : 0;
      }
      carries = load(found.data());
    }
    const Words entering = hn::And(carries, hn::Set(as_words, Word{1} << 63U));
    const Words reached = hn::OrAnd(load(goal + first), passable, entering);
    hn::StoreU(spread_within_words<1>(reached, passable), as_words, out + first);
  }
}

std::size_t shuffle(const ShuffleMoves& moves, std::string_view text, std::uint8_t& state) {
  constexpr hn::Full128<std::uint8_t> as_states;
  auto current = hn::Set(as_states, state);
  std::size_t at = 0;
  for (; at + ShuffleMoves::stride <= text.size(); at += ShuffleMoves::stride) {
    auto next = current;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < ShuffleMoves::stride; ++i) {
      const auto& targets = moves.by_byte[static_cast<std::uint8_t>(text[at + i])];
      next = hn::TableLookupBytes(hn::LoadU(as_states, targets.data()), next);
    }
    if (hn::GetLane(next) == ShuffleMoves::trap) break;
    current = next;
  }
  state = hn::GetLane(current);
  return at;
}

std::size_t count(std::string_view text, char byte) {
  if (text.size() < byte_lanes) return portable_kernels().count(text, byte);
  const Bytes wanted = splat(static_cast<std::uint8_t>(byte));
  const std::size_t last = text.size() - byte_lanes;
  std::size_t total = 0;
  std::size_t at = 0;
  for (; at < last; at += byte_lanes) {
    total += hn::CountTrue(as_bytes, hn::Eq(load(text.data() + at), wanted));
  }
  const auto counted = hn::FirstN(as_bytes, at - last);
  return total + hn::CountTrue(as_bytes, hn::AndNot(counted, hn::Eq(load(&text[last]), wanted)));
}

Survey survey(std::string_view text) {
  if (text.size() < byte_lanes) return portable_kernels().survey(text);
  Bytes any = hn::Or(load(text.data()), load(&text[text.size() - byte_lanes]));
  Bytes least = hn::Min(load(text.data()), load(&text[text.size() - byte_lanes]));
  std::size_t at = bytes_to_boundary(text.data());
  for (; at + 2 * byte_lanes <= text.size(); at += 2 * byte_lanes) {
    const Bytes first = load(text.data() + at);
    const Bytes second = load(text.data() + at + byte_lanes);
    any = hn::Or(any, hn::Or(first, second));
    least = hn::Min(least, hn::Min(first, second));
  }
  if (at + byte_lanes <= text.size()) {
    any = hn::Or(any, load(text.data() + at));
    least = hn::Min(least, load(text.data() + at));
  }
  return {!hn::AllFalse(as_bytes, hn::Eq(least, hn::Zero(as_bytes))),
          hn::AllFalse(as_bytes, hn::TestBit(any, splat(0x80)))};
}

// Lanes that are not zero where the byte is wrong, given the three bytes before it.
HWY_INLINE Bytes utf8_faults(const char* text) {
  const Bytes pair =
      hn::And(look_up(load(utf8_pairs.first), load(text - 1)),
              hn::TableLookupBytes(load(utf8_pairs.second), hn::ShiftRight<4>(load(text))));
  const auto at_least = [](Bytes bytes, std::uint8_t bound)
                            HWY_ATTR { return hn::SaturatedSub(bytes, splat(bound - 0x80)); };
  const Bytes is_third_or_fourth =
      hn::Or(at_least(load(text - 2), 0xE0), at_least(load(text - 3), 0xF0));
  return hn::Xor(pair, hn::And(is_third_or_fourth, splat(Utf8Pairs::two_continuations)));
}

bool is_valid_utf8(std::string_view text) {
  constexpr std::size_t context = 3;
  const auto check_padded = [&](std::size_t at) HWY_ATTR {
    std::array<char, context + byte_lanes> padded{};
    const std::size_t before = at == 0 ? 0 : context;
    text.copy(padded.data() + context - before, before + byte_lanes, at - before);
    return utf8_faults(padded.data() + context);
  };
  Bytes faults = check_padded(0);
  std::size_t at = byte_lanes;
  for (; at + byte_lanes <= text.size(); at += byte_lanes)
    faults = hn::Or(faults, utf8_faults(text.data() + at));
  // The position after the last byte is checked too: no sequence may be open there.
  if (at <= text.size()) faults = hn::Or(faults, check_padded(at));
  return hn::AllTrue(as_bytes, hn::Eq(faults, hn::Zero(as_bytes)));
}

constexpr Kernels kernels_named(std::string_view name) {
  return {name,        word_bits / byte_lanes,
          probe_bytes, probe_nibbles,
          classify,    look_ahead,
          look_behind, spread,
          shuffle,     count,
          survey,      is_valid_utf8};
}

}  // namespace
}  // namespace kleene::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace kleene::detail {
namespace {

std::vector<const Kernels*> detect_kernels() {
  std::vector<const Kernels*> found;
#if HWY_TARGETS & (HWY_AVX2 | HWY_AVX3)
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
#endif
#if HWY_TARGETS & HWY_AVX3
  static constexpr Kernels for_avx512 = N_AVX3::kernels_named("AVX-512");
  if (avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    found.push_back(&for_avx512);
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  static constexpr Kernels for_avx2 = N_AVX2::kernels_named("AVX2");
  if (avx2) found.push_back(&for_avx2);
#endif
#if HWY_TARGETS & HWY_SSSE3
  static constexpr Kernels for_ssse3 = N_SSSE3::kernels_named("SSSE3");
  if (__builtin_cpu_supports("ssse3")) found.push_back(&for_ssse3);
#endif
#if (HWY_TARGETS & HWY_NEON) && HWY_ARCH_ARM_A64 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  static constexpr Kernels for_neon = N_NEON::kernels_named("NEON");
  found.push_back(&for_neon);
#endif
  found.push_back(&portable_kernels());
  return found;
}

}  // namespace

std::span<const Kernels* const> available_kernels() {
  static const std::vector<const Kernels*> kernels = detect_kernels();
  return kernels;
}

}  // namespace kleene::detail
#endif
