// The kernels that work on bitmaps alone.
// Part of kernels_vector.cpp, which has its #includes and reads it once for each target.

namespace kleene::detail::HWY_NAMESPACE {

// Loads from `bytes` bytes past `words`, which shifts the bitmap by eight bits a byte.
HWY_INLINE Words load(const Word* words, std::size_t bytes) {
  return hn::BitCast(as_words, load(reinterpret_cast<const std::uint8_t*>(words) + bytes));
}

inline void look_ahead(const Word* also, const Word* here, const Word* ahead, unsigned distance,
                       std::size_t words, Word* out) {
  assert(distance < word_bits && words % word_lanes == 0);
  const unsigned bytes = distance / 8;
  const auto bits = static_cast<int>(distance % 8);
  const auto both = [&](std::size_t i) HWY_ATTR {
    return hn::And(load(here + i), hn::Or(hn::ShiftRightSame(load(ahead + i, bytes), bits),
                                          hn::ShiftLeftSame(load(ahead + i, bytes + 1), 8 - bits)));
  };
  if (also == nullptr) {
#pragma GCC unroll 2
    for (std::size_t i = 0; i < words; i += word_lanes) hn::StoreU(both(i), as_words, out + i);
  } else {
#pragma GCC unroll 2
    for (std::size_t i = 0; i < words; i += word_lanes) {
      hn::StoreU(hn::Or(load(also + i), both(i)), as_words, out + i);
    }
  }
}

inline void look_behind(const Word* here, const Word* behind, std::size_t words, Word* out) {
  assert(words % word_lanes == 0);
#pragma GCC unroll 2
  for (std::size_t i = 0; i < words; i += word_lanes) {
    const Words shifted =
        hn::Or(hn::ShiftLeft<1>(load(behind + i)), hn::ShiftRight<63>(load(behind + i - 1)));
    hn::StoreU(hn::And(load(here + i), shifted), as_words, out + i);
  }
}

// Moves the marks of `reached` down through `passable` by 1, 2, 4, ... 32 bits.
template <int distance>
HWY_INLINE Words match_star_within_words(Words reached, Words passable) {
  reached = hn::OrAnd(reached, passable, hn::ShiftRight<distance>(reached));
  if constexpr (distance == 32) {
    return reached;
  } else {
    return match_star_within_words<2 * distance>(
        reached, hn::And(passable, hn::ShiftRight<distance>(passable)));
  }
}

// Works from the last word to the first, and finds the carry into each word before filling it in.
//
// A word passes a carry to the word before if a goal lies in the run that starts at its lowest bit,
// or just after that run. `run ^ (run + 1)` selects those bits, for a vector of words at once. A
// carry can also pass through a word that is all run. Such carries are found one word at a time.
inline void match_star(const Word* goal, const Word* run, std::size_t words, Word* out) {
  assert(words % word_lanes == 0);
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
    hn::StoreU(match_star_within_words<1>(reached, passable), as_words, out + first);
  }
}

inline Word nonzero_words(const Word* bitmap, std::size_t words) {
  // So few words have just been stored one by one, and a vector load would stall on those stores.
  if (words < vector_words) return portable_kernels().nonzero_words(bitmap, words);
  Word zero_words = 0;
#pragma GCC unroll 32
  for (std::size_t i = 0; i < word_bits; i += word_lanes) {
    zero_words |= bits_of(as_words, hn::Eq(load(bitmap + i), hn::Zero(as_words))) << i;
  }
  return words < word_bits ? ~zero_words & ~(~Word{0} << words) : ~zero_words;
}

}  // namespace kleene::detail::HWY_NAMESPACE
