// Set operations on sorted lists of ranges. See char_set.hpp.
#include "unicode/char_set.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace kleene::detail {

bool contains(std::span<const Range> ranges, Symbol symbol) {
  const auto range = std::ranges::lower_bound(ranges, symbol, {}, &Range::last);
  return range != ranges.end() && range->first <= symbol;
}

CharSet::CharSet(std::vector<Range> ranges) : ranges_(std::move(ranges)) {
  if (!std::ranges::is_sorted(ranges_)) std::ranges::sort(ranges_);
  merge_sorted_ranges();
}

// Joins the ranges that overlap or touch, in place.
void CharSet::merge_sorted_ranges() {
  std::size_t kept = 0;
  for (const Range range : ranges_) {
    assert(range.first <= range.last);
    assert(kept == 0 || ranges_[kept - 1].first <= range.first);
    if (kept > 0 && range.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, range.last);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);
}

bool CharSet::contains(Symbol symbol) const { return detail::contains(ranges_, symbol); }

std::optional<Symbol> CharSet::single() const {
  if (ranges_.size() != 1 || ranges_[0].first != ranges_[0].last) return std::nullopt;
  return ranges_[0].first;
}

CharSet& CharSet::operator|=(const CharSet& other) {
  std::vector<Range> merged(ranges_.size() + other.ranges_.size());
  std::ranges::merge(ranges_, other.ranges_, merged.begin());
  ranges_ = std::move(merged);
  merge_sorted_ranges();
  return *this;
}

CharSet operator&(const CharSet& left, const CharSet& right) {
  CharSet common;
  auto a = left.ranges_.begin();
  auto b = right.ranges_.begin();
  while (a != left.ranges_.end() && b != right.ranges_.end()) {
    const Range overlap{std::max(a->first, b->first), std::min(a->last, b->last)};
    if (overlap.first <= overlap.last) common.ranges_.push_back(overlap);
    ++(a->last < b->last ? a : b);  // the range that ends first can overlap nothing further
  }
  return common;
}

// Intersects `left` with the complement of `right`.
CharSet operator-(const CharSet& left, const CharSet& right) {
  CharSet gaps;
  Symbol next = 0;
  for (const Range range : right.ranges_) {
    if (range.first > next) gaps.ranges_.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  gaps.ranges_.push_back({next, first_raw_byte + last_byte + 1});
  return left & gaps;
}

}  // namespace kleene::detail
