// The kernels that answer a question about a text.
// Part of kernels_vector.cpp, which has its #includes and reads it once for each target.

namespace kleene::detail::HWY_NAMESPACE {

// A lane's `excess` is how far its byte lies outside the nearest of its ranges: 0 if inside one.
inline bool matches(const RangeSequence& sequence, const char* text) {
  Bytes mismatches = splat(0);
  for (std::size_t at = 0; at < sequence.size; at += byte_lanes) {
    Bytes excess = splat(0xFF);
    for (const RangeSequence::Layer& layer : sequence.layers) {
      const Bytes above_first = hn::Sub(load(text + at), load(&layer.first[at]));
      excess = hn::Min(excess, hn::SaturatedSub(above_first, load(&layer.extent[at])));
    }
    mismatches = hn::Or(mismatches, excess);
  }
  return is_zero(mismatches);
}

// The bitmap of the positions at which 64 bytes of text equal `byte`.
HWY_INLINE Word positions_of(char byte, const char* text) {
  Word positions = 0;
#pragma GCC unroll 4
  for (std::size_t at = 0; at < word_bits; at += byte_lanes) {
    positions |= bits_of(as_bytes, hn::Eq(load(text + at), splat(static_cast<std::uint8_t>(byte))))
                 << at;
  }
  return positions;
}

// Returns `near` and 0 if `near` is not zero, and otherwise `far` and its distance of 64 bytes. It
// has no branch, because the outcome cannot be predicted.
HWY_INLINE std::pair<Word, std::size_t> nearer(Word near, Word far) {
  const Word takes_far = -Word{near == 0};
  return {near | (far & takes_far), word_bits & takes_far};
}

// For a line near an end of the text. Not inlined, so that the usual case needs no stack frame.
[[gnu::cold, gnu::noinline]] inline Span line_near_edge(std::string_view text, std::size_t position,
                                                        char terminator) {
  while (position >= word_bits && positions_of(terminator, &text[position - word_bits]) == 0)
    position -= word_bits;
  return portable_kernels().line_around(text, position, terminator);
}

// Most lines start and end within two words of any of their bytes.
inline Span line_around(std::string_view text, std::size_t position, char terminator) {
  constexpr std::size_t stride = 2 * word_bits;
  const auto positions = [&](std::size_t at)
                             HWY_ATTR { return positions_of(terminator, text.data() + at); };
  for (std::size_t end = position; end + stride <= text.size(); end += stride) {
    const auto [after, ahead] = nearer(positions(end), positions(end + word_bits));
    if (after == 0) continue;
    for (std::size_t begin = position; begin >= stride; begin -= stride) {
      const auto [before, back] = nearer(positions(begin - word_bits), positions(begin - stride));
      if (before == 0) continue;
      return {begin - back - static_cast<unsigned>(std::countl_zero(before)),
              end + ahead + static_cast<unsigned>(std::countr_zero(after)) + 1};
    }
    break;
  }
  return line_near_edge(text, position, terminator);
}

inline std::size_t shuffle(const ShuffleMoves& moves, std::string_view text, std::uint8_t& state) {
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

// A lane that passes a comparison is -1, so subtracting it counts. The lanes are summed before any
// can overflow its byte.
inline std::size_t count(std::string_view text, char byte) {
  if (text.size() < byte_lanes) return portable_kernels().count(text, byte);
  constexpr std::size_t stride = 4 * byte_lanes;
  constexpr std::size_t max_strides = 63;
  const auto is_wanted = [&](std::size_t at) HWY_ATTR {
    return hn::Eq(load(text.data() + at), splat(static_cast<std::uint8_t>(byte)));
  };
  const std::size_t last = text.size() - byte_lanes;
  std::size_t total = 0;
  std::size_t at = 0;
  while (at + stride <= last) {
    Bytes counts = splat(0);
    for (const std::size_t end = std::min(last, at + max_strides * stride); at + stride <= end;
         at += stride) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < stride; i += byte_lanes) {
        counts = hn::Sub(counts, hn::VecFromMask(as_bytes, is_wanted(at + i)));
      }
    }
    total += hn::GetLane(hn::SumOfLanes(as_words, hn::SumsOf8(counts)));
  }
  for (; at < last; at += byte_lanes) total += hn::CountTrue(as_bytes, is_wanted(at));
  const auto counted = hn::FirstN(as_bytes, at - last);
  return total + hn::CountTrue(as_bytes, hn::AndNot(counted, is_wanted(last)));
}

// The distance to the next aligned vector, from which loads are faster.
HWY_INLINE std::size_t bytes_to_boundary(const char* text) {
  return -reinterpret_cast<std::uintptr_t>(text) % byte_lanes;
}

inline TextSurvey survey(std::string_view text) {
  if (text.size() < byte_lanes) return portable_kernels().survey(text);
  Bytes any = hn::Or(load(text.data()), load(&text[text.size() - byte_lanes]));
  Bytes lowest_byte = hn::Min(load(text.data()), load(&text[text.size() - byte_lanes]));
  std::size_t at = bytes_to_boundary(text.data());
#pragma GCC unroll 4
  for (; at + byte_lanes <= text.size(); at += byte_lanes) {
    any = hn::Or(any, load(text.data() + at));
    lowest_byte = hn::Min(lowest_byte, load(text.data() + at));
  }
  return {!hn::AllFalse(as_bytes, hn::Eq(lowest_byte, hn::Zero(as_bytes))),
          hn::AllFalse(as_bytes, hn::TestBit(any, splat(0x80)))};
}

// A lane is not zero if its byte is a fault after the three bytes before it. See utf8_pairs.hpp.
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

// A cheaper `utf8_faults` for text with no byte of 0xE0 or more. There, a continuation byte must
// follow each lead byte, and may follow nothing else. Only the top bit of each lane counts.
HWY_INLINE Bytes two_byte_faults(const char* text) {
  const auto below = [](Bytes bytes, std::uint8_t bound) HWY_ATTR {
    const auto signed_bound = hn::BitCast(as_signed, splat(bound));
    return hn::BitCast(
        as_bytes, hn::VecFromMask(as_signed, hn::Lt(hn::BitCast(as_signed, bytes), signed_bound)));
  };
  const Bytes before = load(text - 1);
  const Bytes follows_lead = hn::SaturatedSub(before, splat(0xC2 - 0x80));
  const Bytes follows_overlong = hn::Xor(below(before, 0xC0), below(before, 0xC2));
  return hn::Or(hn::Xor(follows_lead, below(load(text), 0xC0)), follows_overlong);
}

inline bool is_valid_utf8(std::string_view text) {
  constexpr std::size_t context = 3;
  constexpr std::size_t stride = 256;
  const auto check_padded = [&](std::size_t at) HWY_ATTR {
    std::array<char, context + byte_lanes> padded{};
    const std::size_t before = at == 0 ? 0 : context;
    text.copy(padded.data() + context - before, before + byte_lanes, at - before);
    return utf8_faults(padded.data() + context);
  };
  Bytes faults = check_padded(0);
  std::size_t at = byte_lanes;
  // Most logs are nearly all ASCII, and most alphabets take two bytes a letter.
  Bytes top_faults = splat(0);
  for (; at + stride <= text.size(); at += stride) {
    const char* part = text.data() + at;
    Bytes highest = load(part - context);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < stride; i += byte_lanes) highest = hn::Max(highest, load(part + i));
    if (is_zero(hn::SaturatedSub(highest, splat(0x7F)))) continue;
    if (is_zero(hn::SaturatedSub(highest, splat(0xDF)))) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < stride; i += byte_lanes)
        top_faults = hn::Or(top_faults, two_byte_faults(part + i));
    } else {
      for (std::size_t i = 0; i < stride; i += byte_lanes)
        faults = hn::Or(faults, utf8_faults(part + i));
    }
  }
  faults = hn::Or(faults, hn::And(top_faults, splat(0x80)));
  for (; at + byte_lanes <= text.size(); at += byte_lanes) {
    faults = hn::Or(faults, utf8_faults(text.data() + at));
  }
  // The position after the last byte is checked too: no sequence may be open there.
  if (at <= text.size()) faults = hn::Or(faults, check_padded(at));
  return is_zero(faults);
}

}  // namespace kleene::detail::HWY_NAMESPACE
