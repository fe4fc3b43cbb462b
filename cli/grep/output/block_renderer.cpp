#include "grep/output/block_renderer.hpp"

#include <cstdint>
#include <string>

#include "common/encoding.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// Searching on through a gap of this size costs about as much as starting a new search.
constexpr std::uint64_t max_bridged_gap = 2048;

// Context that was kept from an earlier block is near in the input, but not in memory.
bool is_near(const Segment& first, const Segment& second) {
  const std::uint64_t distance = second.offset - first.offset;
  return distance <= first.text.size() + max_bridged_gap &&
         distance == reinterpret_cast<std::uintptr_t>(second.text.data()) -
                         reinterpret_cast<std::uintptr_t>(first.text.data());
}

// Calls `visit` with each series of near segments, and the text that holds them.
template <class Visit>
void for_each_series(std::span<const Segment> segments, Visit visit) {
  while (!segments.empty()) {
    std::size_t count = 1;
    while (count < segments.size() && is_near(segments[count - 1], segments[count])) ++count;
    const std::string_view last = segments[count - 1].text;
    visit(segments.first(count),
          std::string_view(segments.front().text.data(), last.data() + last.size()));
    segments = segments.subspan(count);
  }
}

}  // namespace

bool render(std::span<const Segment> segments, std::span<const std::string_view> matches,
            const Style& style, const RecordSplitter& splitter, bool repairs, Printer& printer) {
  bool has_repaired = false;
  std::string repaired;
  for_each_series(segments, [&](std::span<const Segment> series, std::string_view text) {
    MatchFinder finder(style, text, matches);
    for (const Segment& segment : series) {
      if (!repairs || is_valid_utf8(segment.text)) {
        printer.print(segment, finder);
        continue;
      }
      has_repaired = true;
      repaired.clear();
      cli::append_repaired(segment.text, splitter.terminator(), repaired);
      Segment stand_in = segment;
      stand_in.text = repaired;
      MatchFinder own_finder(style, repaired);
      printer.print(stand_in, own_finder);
    }
  });
  return has_repaired;
}

std::uint64_t count_matches(std::span<const Segment> segments, const Style& style) {
  std::uint64_t count = 0;
  for_each_series(segments, [&](std::span<const Segment> series, std::string_view text) {
    MatchFinder finder(style, text);
    for (const Segment& segment : series) {
      while (segment.is_selected && !style.inverts && finder.next_in(segment.text)) ++count;
    }
  });
  return count;
}

}  // namespace kleene::grep
