#include "grep/output/block_renderer.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <utility>

#include "common/encoding.hpp"
#include "grep/output/json_printer.hpp"
#include "grep/output/text_printer.hpp"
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

// Calls `visit` with each series of segments that lie near each other, and with the text that spans
// the series. One search of that text finds the matches of all its segments.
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

void BlockRenderer::render(const SelectedBlock& selected, const SegmentList& to_print,
                           std::function<void(std::string_view)> overflow,
                           RenderedBlock& rendered) const {
  rendered.text.clear();
  rendered.match_count = settings_.counts_matches ? count_matches(to_print) : 0;
  rendered.has_repaired = false;
  rendered.has_withheld = false;
  if (to_print.segments.empty() || settings_.format == Format::none) return;

  OutputBuffer buffer{rendered.text, std::move(overflow)};
  if (settings_.format == Format::json) {
    JsonPrinter printer(*style_, *splitter_, *label_, to_print.holes, buffer);
    rendered.has_repaired = print(selected, to_print, printer);
  } else {
    TextPrinter printer(
        *style_, *splitter_, *label_, to_print.holes, buffer,
        selected.text.may_be_invalid() && settings_.invalid == InvalidUtf8Mode::withhold);
    rendered.has_repaired = print(selected, to_print, printer);
    rendered.has_withheld = printer.has_withheld();
  }
}

// Tells whether a segment had to be repaired.
bool BlockRenderer::print(const SelectedBlock& selected, const SegmentList& to_print,
                          Printer& printer) const {
  const bool repairs =
      selected.text.may_be_invalid() && settings_.invalid == InvalidUtf8Mode::repair_printed;
  bool has_repaired = false;
  std::string repaired;
  for_each_series(to_print.segments, [&](std::span<const Segment> series, std::string_view text) {
    MatchFinder finder(*style_, text, selected.matches);
    for (const Segment& segment : series) {
      if (!repairs || is_valid_utf8(segment.text)) {
        printer.print(segment, finder);
        continue;
      }
      has_repaired = true;
      repaired.clear();
      cli::append_repaired(segment.text, repaired);
      Segment stand_in = segment;
      stand_in.text = repaired;
      MatchFinder own_finder(*style_, repaired);
      printer.print(stand_in, own_finder);
    }
  });
  return has_repaired;
}

std::uint64_t BlockRenderer::count_matches(const SegmentList& to_print) const {
  std::uint64_t count = 0;
  for_each_series(to_print.segments, [&](std::span<const Segment> series, std::string_view text) {
    MatchFinder finder(*style_, text);
    for (const Segment& segment : series) {
      while (segment.is_selected && !style_->inverts && finder.next_in(segment.text)) ++count;
    }
  });
  return count;
}

}  // namespace kleene::grep
