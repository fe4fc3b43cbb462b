// What selection hands to the printers.
#pragma once

#include <cstdint>
#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "grep/input/holes.hpp"

namespace kleene::grep {

/// Adjacent lines that are printed in the same way: all selected, or all context.
struct Segment {
  std::string_view text;
  std::uint64_t line = 0;    ///< The number of the first line.
  std::uint64_t offset = 0;  ///< Of the first byte in the input, without its holes.
  bool is_selected = false;
  bool follows_gap = false;  ///< Whether a group separator goes before it.
};

/// The segments that are printed for one block, in order.
struct SegmentList {
  std::vector<Segment> segments;
  std::list<std::string> earlier_text;  ///< Owns the context that comes from earlier blocks.
  HoleMap holes;                        ///< For the offsets of these segments.

  void clear() {
    segments.clear();
    earlier_text.clear();
  }
};

}  // namespace kleene::grep
