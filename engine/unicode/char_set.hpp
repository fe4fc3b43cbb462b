// Sets of characters as lists of ranges. Every literal and class of a pattern becomes one.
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

/// Symbols beyond Unicode stand for raw bytes: in UTF-8 mode, `first_raw_byte + b` matches the
/// byte b, whether or not that byte is part of a valid character.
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
  /// The ranges may overlap and come in any order, but none may end before it starts.
  explicit CharSet(std::vector<Range> ranges);
  CharSet(std::initializer_list<Range> ranges) : CharSet(std::vector<Range>(ranges)) {}
  static CharSet of(Symbol symbol) { return CharSet{{symbol, symbol}}; }

  [[nodiscard]] std::span<const Range> ranges() const { return ranges_; }
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] bool contains(Symbol symbol) const;
  /// The only member, if there is exactly one.
  [[nodiscard]] std::optional<Symbol> single() const;

  /// Union, intersection and difference, each linear in the number of ranges.
  CharSet& operator|=(const CharSet& other);
  friend CharSet operator|(CharSet left, const CharSet& right) { return left |= right; }
  friend CharSet operator&(const CharSet& left, const CharSet& right);
  friend CharSet operator-(const CharSet& left, const CharSet& right);
  friend auto operator<=>(const CharSet&, const CharSet&) = default;

 private:
  void merge_sorted_ranges();

  std::vector<Range> ranges_;
};

/// Whether `symbol` lies in one of `ranges`, which must be sorted and disjoint.
bool contains(std::span<const Range> ranges, Symbol symbol);

}  // namespace kleene::detail
