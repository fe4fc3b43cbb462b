// The vector types, and the steps that the kernels share.
// Part of kernels_vector.cpp, which has its #includes and reads it once for each target.

namespace kleene::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<std::uint8_t> as_bytes;
inline constexpr hn::ScalableTag<std::int8_t> as_signed;
inline constexpr hn::ScalableTag<Word> as_words;
using Bytes = hn::Vec<decltype(as_bytes)>;
using Mask = hn::Mask<decltype(as_bytes)>;
using Words = hn::Vec<decltype(as_words)>;
inline constexpr std::size_t byte_lanes = hn::MaxLanes(as_bytes);
inline constexpr std::size_t word_lanes = hn::MaxLanes(as_words);

HWY_INLINE Bytes load(const std::uint8_t* bytes) { return hn::LoadU(as_bytes, bytes); }
HWY_INLINE Bytes load(const char* text) {
  return load(reinterpret_cast<const std::uint8_t*>(text));
}
HWY_INLINE Words load(const Word* words) { return hn::LoadU(as_words, words); }
HWY_INLINE Bytes splat(std::uint8_t byte) { return hn::Set(as_bytes, byte); }

HWY_INLINE bool is_zero(Bytes lanes) { return hn::AllTrue(as_bytes, hn::Eq(lanes, splat(0))); }

// A mask as a number with a bit for each lane, the first lane lowest.
template <class Tag>
HWY_INLINE Word bits_of(Tag tag, hn::Mask<Tag> lanes) {
  Word bits = 0;
  hn::StoreMaskBits(tag, lanes, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

// NibbleTables in vectors.
struct NibbleVectors {
  Bytes low;
  Bytes high;
};
HWY_INLINE Bytes load(const std::array<std::uint8_t, 16>& table) {
  return hn::LoadDup128(as_bytes, table.data());
}
HWY_INLINE NibbleVectors load(const NibbleTables& tables) {
  return {load(tables.low), load(tables.high)};
}
HWY_INLINE Bytes look_up(Bytes low, Bytes bytes) {
  return hn::TableLookupBytes(low, hn::And(bytes, splat(0x0F)));
}
HWY_INLINE Bytes look_up(const NibbleVectors& tables, Bytes bytes) {
#if HWY_ARCH_X86
  // Keeps `bytes` in a register. Otherwise GCC loads them once for each nibble, and most such loads
  // straddle two cache lines.
  asm("" : "+v"(bytes.raw));
#endif
  return hn::And(look_up(tables.low, bytes),
                 hn::TableLookupBytes(tables.high, hn::ShiftRight<4>(bytes)));
}

}  // namespace kleene::detail::HWY_NAMESPACE
