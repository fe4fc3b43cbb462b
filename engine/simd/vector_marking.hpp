// The kernels that turn a block of text into bitmaps.
// Part of kernels_vector.cpp, which has its #includes and reads it once for each target.

namespace kleene::detail::HWY_NAMESPACE {

// Where a vector lies in a block: `bytes` bytes after the start of word number `word`.
struct VectorPosition {
  std::size_t word;
  std::size_t bytes;

  [[nodiscard]] HWY_INLINE Bytes in(const char* text) const {
    return load(text + word * word_bits + bytes);
  }
  HWY_INLINE void mark(Mask lanes, Word* bitmap) const {
    hn::StoreMaskBits(as_bytes, lanes, reinterpret_cast<std::uint8_t*>(bitmap + word) + bytes / 8);
  }
};

// Measured on AMD EPYCs. With AVX2, four prefetch streams gain a quarter. With AVX-512, four gain
// little, but three shorter ones gain a fifth.
using BlockPrefetcher =
    std::conditional_t<HWY_TARGET == HWY_AVX3, Prefetcher<3, 4096>, Prefetcher<4, 8192>>;
static_assert(word_bits == cache_line_bytes);

// Calls `visit` with the position of each vector, and returns whether the block is clean ASCII.
// Read as signed numbers, the clean bytes are exactly those above zero.
template <class Visit>
HWY_INLINE bool scan_block(const char* text, std::size_t words, Visit visit) {
  const auto one = hn::Set(as_signed, 1);
  auto minimum = one;
  const auto scan_vector = [&](VectorPosition where) HWY_ATTR {
    minimum = hn::Min(minimum, hn::BitCast(as_signed, where.in(text)));
    visit(where);
  };
  std::size_t word = 0;
  for (BlockPrefetcher prefetcher(text); word + prefetch_step <= words; word += prefetch_step) {
#pragma GCC unroll 4
    for (std::size_t line = 0; line < prefetch_step; ++line) {
      prefetcher.prefetch(line);
#pragma GCC unroll 4
      for (std::size_t at = 0; at < word_bits; at += byte_lanes)
        scan_vector({word, line * word_bits + at});
    }
    prefetcher.advance();
  }
#pragma GCC unroll 1
  for (std::size_t at = 0; at < (words - word) * word_bits; at += byte_lanes)
    scan_vector({word, at});
  return hn::AllTrue(as_signed, hn::Eq(minimum, one));
}

// The lanes that are not zero. Adding 0x7F sets their top bit, which is the bit that x86 gathers
// into a mask.
HWY_INLINE Mask is_set(Bytes lanes) {
  const auto sum = hn::BitCast(as_signed, hn::SaturatedAdd(lanes, splat(0x7F)));
  return hn::RebindMask(as_bytes, hn::Lt(sum, hn::Zero(as_signed)));
}

template <std::size_t count, class Test>
HWY_INLINE std::array<const char*, count> probed_texts(const Probes<Test>& probes,
                                                       const char* text) {
  std::array<const char*, count> texts{};
  for (std::size_t i = 0; i < count; ++i) texts[i] = text - filter_context + probes.offsets[i];
  return texts;
}

// The number of probes is a template parameter here and below, so that the tests stay in registers.
template <std::size_t count, bool ignores_bits>
bool probe_bytes(const Probes<MaskedByte>& probes, const char* text, std::size_t words, Word* out) {
  const std::array texts = probed_texts<count>(probes, text);
  const std::array tests = probes.tests;  // so that stores to `out` cannot alias them
  return scan_block(text, words, [&](VectorPosition where) HWY_ATTR {
    const auto passes = [&](std::size_t i) HWY_ATTR {
      const Bytes bytes = where.in(texts[i]);
      return hn::Eq(ignores_bits ? hn::Or(bytes, splat(tests[i].ignored)) : bytes,
                    splat(tests[i].value));
    };
    Mask passed = passes(0);
#pragma GCC unroll 4
    for (std::size_t i = 1; i < count; ++i) passed = hn::And(passed, passes(i));
    where.mark(passed, out);
  });
}

HWY_INLINE Bytes load(const LowNibbleTable& table) { return load(table.low); }

template <std::size_t count, class Test>
bool probe_tables(const Probes<Test>& probes, const char* text, std::size_t words, Word* out) {
  const std::array texts = probed_texts<count>(probes, text);
  std::array<decltype(load(probes.tests[0])), count> tables{};
  for (std::size_t i = 0; i < count; ++i) tables[i] = load(probes.tests[i]);
  return scan_block(text, words, [&](VectorPosition where) HWY_ATTR {
    Bytes passed = look_up(tables[0], where.in(texts[0]));
#pragma GCC unroll 6
    for (std::size_t i = 1; i < count; ++i) {
      passed = hn::And(passed, look_up(tables[i], where.in(texts[i])));
    }
    where.mark(is_set(passed), out);
  });
}

template <std::size_t count>
bool classify(const Classifier& sets, const char* text, std::size_t words, Word* const* out) {
  const NibbleVectors tables = load(sets.tables);
  std::array<Bytes, count> tests{};
  std::array<Word*, count> bitmaps{};
  for (std::size_t i = 0; i < count; ++i) {
    tests[i] = splat(sets.buckets_of[i]);
    bitmaps[i] = out[i];
  }
  return scan_block(text, words, [&](VectorPosition where) HWY_ATTR {
    const Bytes passed = look_up(tables, where.in(text));
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i)
      where.mark(is_set(hn::And(passed, tests[i])), bitmaps[i]);
  });
}

// Few enough that the requests to memory are spread evenly.
inline constexpr std::size_t words_hashed_at_once = 16;

// One pass over every fourth position, from `phase` on. Vectors hash the q-grams, but the entries
// are fetched one by one, as gather instructions are slow on many processors.
inline bool probe_qgrams_from(std::size_t phase, const QGramTable& table, const char* text,
                              std::size_t words, Word* out) {
  assert(words <= words_hashed_at_once);
  constexpr hn::ScalableTag<std::uint32_t> as_halves;
  constexpr std::size_t spacing = QGramTable::max_stride;
  constexpr std::size_t grams_per_word = word_bits / spacing;
  const char* first = text + table.offset + phase;
  const std::uint8_t* entries = table.entries.data();
  const QGramTable::Halves ignored = table.ignored;
  const auto shift = static_cast<int>(table.shift);

  std::array<std::uint32_t, words_hashed_at_once * grams_per_word> indices;
  const bool is_clean_ascii = scan_block(text, words, [&](VectorPosition where) HWY_ATTR {
    const auto part = [&](std::size_t half) HWY_ATTR {
      const auto bytes = hn::BitCast(as_halves, where.in(first + half * spacing));
      return hn::Mul(hn::Or(bytes, hn::Set(as_halves, ignored[half])),
                     hn::Set(as_halves, QGramTable::multipliers[half]));
    };
    hn::StoreU(hn::ShiftRightSame(hn::Add(part(0), part(1)), shift), as_halves,
               &indices[where.word * grams_per_word + where.bytes / spacing]);
  });
  for (std::size_t i = 0; i < words; ++i) {
    Word word = 0;
#pragma GCC unroll 16
    for (std::size_t gram = 0; gram < grams_per_word; ++gram) {
      word |= Word{entries[indices[i * grams_per_word + gram]]} << gram * spacing;
    }
    out[i] |= word << phase;
  }
  return is_clean_ascii;
}

inline bool probe_qgrams(const QGramTable& table, const char* text, std::size_t words, Word* out) {
  assert(std::has_single_bit(table.stride) && table.stride <= QGramTable::max_stride);
  bool is_clean_ascii = true;
  for (std::size_t done = 0; done < words; done += words_hashed_at_once) {
    for (std::size_t phase = 0; phase < QGramTable::max_stride; phase += table.stride) {
      is_clean_ascii &= probe_qgrams_from(phase, table, text + done * word_bits,
                                          std::min(words_hashed_at_once, words - done), out + done);
    }
  }
  return is_clean_ascii;
}

// The entry points, which pick the instance for the number of probes or sets.

inline bool probe_bytes(const Probes<MaskedByte>& probes, const char* text, std::size_t words,
                        Word* out) {
  static constexpr std::array exact{probe_bytes<1, false>, probe_bytes<2, false>,
                                    probe_bytes<3, false>, probe_bytes<4, false>};
  static constexpr std::array masked{probe_bytes<1, true>, probe_bytes<2, true>,
                                     probe_bytes<3, true>, probe_bytes<4, true>};
  static_assert(exact.size() == MaskedByte::max_probes);
  assert(probes.count > 0 && probes.count <= exact.size());
  unsigned ignored = 0;
  for (const MaskedByte test : probes.tests) ignored |= test.ignored;
  return (ignored == 0 ? exact : masked)[probes.count - 1](probes, text, words, out);
}

inline bool probe_low_nibbles(const Probes<LowNibbleTable>& probes, const char* text,
                              std::size_t words, Word* out) {
  using Test = LowNibbleTable;
  static constexpr std::array by_count{probe_tables<1, Test>, probe_tables<2, Test>,
                                       probe_tables<3, Test>, probe_tables<4, Test>,
                                       probe_tables<5, Test>, probe_tables<6, Test>};
  static_assert(by_count.size() == Test::max_probes);
  assert(probes.count > 0 && probes.count <= by_count.size());
  return by_count[probes.count - 1](probes, text, words, out);
}

inline bool probe_nibbles(const Probes<NibbleTables>& probes, const char* text, std::size_t words,
                          Word* out) {
  using Test = NibbleTables;
  static constexpr std::array by_count{probe_tables<1, Test>, probe_tables<2, Test>,
                                       probe_tables<3, Test>, probe_tables<4, Test>};
  static_assert(by_count.size() == Test::max_probes);
  assert(probes.count > 0 && probes.count <= by_count.size());
  return by_count[probes.count - 1](probes, text, words, out);
}

inline bool classify(const Classifier& sets, const char* text, std::size_t words,
                     Word* const* out) {
  static constexpr std::array by_count{classify<1>, classify<2>, classify<3>, classify<4>,
                                       classify<5>, classify<6>, classify<7>, classify<8>};
  static_assert(by_count.size() == Classifier::max_sets);
  assert(sets.count > 0 && sets.count <= by_count.size());
  return by_count[sets.count - 1](sets, text, words, out);
}

}  // namespace kleene::detail::HWY_NAMESPACE
