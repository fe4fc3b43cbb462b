// A set of byte values, as 256 bits.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>

namespace kleene::detail {

inline constexpr unsigned byte_values = 256;

class ByteSet {
 public:
  /// From `first` to `last`, both included. Empty if `first > last`.
  static ByteSet range(unsigned first, unsigned last) {
    assert(last < byte_values);
    ByteSet set;
    for (unsigned i = first / 64; i <= last / 64 && first <= last; ++i) {
      const unsigned low = std::max(first, i * 64) % 64;
      const unsigned high = std::min(last, i * 64 + 63) % 64;
      set.words_[i] = ~std::uint64_t{0} << low & ~std::uint64_t{0} >> (63 - high);
    }
    return set;
  }
  static ByteSet of(unsigned byte) { return range(byte, byte); }
  static ByteSet all() { return ~ByteSet(); }

  void insert(unsigned byte) {
    assert(byte < byte_values);
    words_[byte / 64] |= std::uint64_t{1} << (byte % 64);
  }
  [[nodiscard]] bool contains(unsigned byte) const {
    assert(byte < byte_values);
    return (words_[byte / 64] >> (byte % 64) & 1U) != 0;
  }
  [[nodiscard]] bool empty() const { return *this == ByteSet(); }
  [[nodiscard]] unsigned size() const {
    int count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    return static_cast<unsigned>(count);
  }

  /// Calls `visit` with each member, in ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (unsigned i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        visit(i * 64 + static_cast<unsigned>(std::countr_zero(word)));
      }
    }
  }

  ByteSet& operator|=(const ByteSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }
  friend ByteSet operator|(ByteSet left, const ByteSet& right) { return left |= right; }
  friend ByteSet operator~(ByteSet set) {
    for (std::uint64_t& word : set.words_) word = ~word;
    return set;
  }
  friend ByteSet operator&(const ByteSet& left, const ByteSet& right) { return ~(~left | ~right); }
  friend auto operator<=>(const ByteSet&, const ByteSet&) = default;

 private:
  std::array<std::uint64_t, 4> words_{};
};

}  // namespace kleene::detail
