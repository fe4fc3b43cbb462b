#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

namespace kleene::detail {

/// What an automaton reads: a code point or a byte.
using Symbol = std::uint32_t;

inline constexpr Symbol last_ascii = 0x7F;
inline constexpr Symbol last_byte = 0xFF;
inline constexpr Symbol last_code_point = 0x10FFFF;

/// In a UTF-8 pattern, `first_raw_byte + b` stands for the byte b, whatever is around it.
inline constexpr Symbol first_raw_byte = last_code_point + 1;

/// The symbols from `first` to `last`, both included.
struct Range {
  Symbol first;
  Symbol last;

  [[nodiscard]] bool contains(Symbol symbol) const { return first <= symbol && symbol <= last; }
  friend auto operator<=>(const Range&, const Range&) = default;
};

/// A set of symbols, kept as sorted ranges that neither overlap nor touch.
class CharSet {
 public:
  CharSet() = default;
  explicit CharSet(std::vector<Range> ranges);
  CharSet(std::initializer_list<Range> ranges) : CharSet(std::vector<Range>(ranges)) {}
  static CharSet of(Symbol symbol) { return CharSet{{symbol, symbol}}; }

  [[nodiscard]] std::span<const Range> ranges() const { return ranges_; }
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] bool contains(Symbol symbol) const;
  /// The only member, if there is exactly one.
  [[nodiscard]] std::optional<Symbol> single() const;

  CharSet& operator|=(const CharSet& other);
  friend CharSet operator|(CharSet left, const CharSet& right) { return left |= right; }
  friend CharSet operator&(const CharSet& left, const CharSet& right);
  friend CharSet operator-(const CharSet& left, const CharSet& right);
  friend auto operator<=>(const CharSet&, const CharSet&) = default;

 private:
  void merge_sorted_ranges();

  std::vector<Range> ranges_;
};

/// Whether one of some sorted, disjoint ranges holds `symbol`.
bool contains(std::span<const Range> ranges, Symbol symbol);

}  // namespace kleene::detail
