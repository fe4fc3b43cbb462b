// Holes are the runs of NULs that rotation by copy and truncate leaves in a log. They are taken out
// of the text that is searched, but byte offsets still count them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace kleene::grep {

/// A shorter run of NULs is not a hole.
inline constexpr std::size_t min_hole_size = 16;

struct Hole {
  std::uint64_t position = 0;  ///< In the text without holes. A line starts there.
  std::uint64_t size = 0;      ///< How many bytes are missing before that position.

  friend bool operator==(Hole, Hole) = default;
};

/// Translates offsets in a text without holes into offsets that count them.
class HoleMap {
 public:
  /// Holes must be added in order.
  void add(Hole hole) {
    assert(totals_.empty() || totals_.back().position <= hole.position);
    totals_.push_back({hole.position, hole.size + (totals_.empty() ? 0 : totals_.back().size)});
  }

  [[nodiscard]] std::uint64_t with_holes(std::uint64_t offset) const {
    const auto next = first_after(offset);
    return next == totals_.begin() ? offset : offset + std::prev(next)->size;
  }

  /// Frees what only smaller offsets need.
  void forget_before(std::uint64_t offset) {
    const auto next = first_after(offset);
    if (next != totals_.begin()) totals_.erase(totals_.begin(), std::prev(next));
  }

 private:
  [[nodiscard]] std::vector<Hole>::const_iterator first_after(std::uint64_t offset) const {
    return std::ranges::upper_bound(totals_, offset, {}, &Hole::position);
  }

  std::vector<Hole> totals_;  // each size includes those of all earlier holes
};

}  // namespace kleene::grep
