#include "grep/search/query.hpp"

#include <limits>

namespace kleene::grep {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
// Searching on through a gap of this size costs about as much as starting a new search.
constexpr std::size_t longest_bridged_gap = 512;

// Adds the units of `stretch` that hold a match.
std::string_view add_matching(const Regex& regex, std::string_view text, Run stretch,
                              const Units& units, std::uint64_t enough, Selection& found) {
  const std::string_view whole = text.substr(0, stretch.end);
  std::size_t covered = stretch.begin;
  Results<Line> lines = regex.lines(stretch.in(text));
  for (const Line& line : lines) {
    const std::size_t begin = stretch.begin + line.begin();
    if (!units.are_records()) {
      append(found.runs, begin, stretch.begin + line.next());
    } else if (begin >= covered) {
      append(found.runs, units.start(whole, begin, covered), units.end(whole, begin));
      covered = found.runs.back().end;
    } else {
      continue;
    }
    if (++found.count == enough) break;
  }
  return lines.engine();
}

Runs without_matching(const Regex& regex, const Runs& runs, std::string_view text,
                      const Units& units) {
  Selection found;
  for (auto run = runs.begin(); run != runs.end();) {
    Run stretch = *run;
    for (++run; run != runs.end() && run->begin - stretch.end <= longest_bridged_gap; ++run) {
      stretch.end = run->end;
    }
    add_matching(regex, text, stretch, units, unlimited, found);
  }
  return subtract(runs, found.runs);
}

}  // namespace

std::string_view Query::select(std::string_view text, const Units& units, std::uint64_t enough,
                               Selection& selection) const {
  const Run whole{0, text.size()};
  Runs& runs = selection.runs;
  runs.clear();
  selection.count = 0;
  const std::string_view engine =
      add_matching(main, text, whole, units, is_simple() ? enough : unlimited, selection);
  if (is_simple()) return engine;

  for (const Regex& regex : required)
    runs = subtract(runs, without_matching(regex, runs, text, units));
  for (const Regex& regex : forbidden) runs = without_matching(regex, runs, text, units);
  if (inverts) runs = subtract({whole}, runs);
  selection.recount(text, units);
  return engine;
}

}  // namespace kleene::grep
