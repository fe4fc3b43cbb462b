#include "grep/select/query.hpp"

#include <limits>

namespace kleene::grep {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
// Searching on through a gap of this size costs about as much as starting a new search.
constexpr std::size_t max_bridged_gap = 512;

// Adds the units that hold the lines which are found in `stretch`.
void add_matching(Results<Line>& lines, std::string_view text, Run stretch,
                  const RecordSplitter& splitter, std::uint64_t enough, Selection& found) {
  const std::string_view whole = text.substr(0, stretch.end);
  std::size_t covered = stretch.begin;
  for (const Line& line : lines) {
    const std::size_t begin = stretch.begin + line.begin();
    if (!splitter.has_records()) {
      append(found.runs, begin, stretch.begin + line.next());
    } else if (begin >= covered) {
      append(found.runs, splitter.start(whole, begin, covered), splitter.end(whole, begin));
      covered = found.runs.back().end;
    } else {
      continue;
    }
    if (++found.count == enough) break;
  }
}

Runs without_matching(const Regex& regex, const Runs& runs, std::string_view text,
                      const RecordSplitter& splitter) {
  Selection found;
  for (auto run = runs.begin(); run != runs.end();) {
    Run stretch = *run;
    for (++run; run != runs.end() && run->begin - stretch.end <= max_bridged_gap; ++run) {
      stretch.end = run->end;
    }
    Results<Line> lines = regex.lines(stretch.in(text));
    add_matching(lines, text, stretch, splitter, unlimited, found);
  }
  return subtract(runs, found.runs);
}

}  // namespace

Searched Query::select(std::string_view text, const RecordSplitter& splitter, std::uint64_t enough,
                       Selection& selection) const {
  const Run whole{0, text.size()};
  Runs& runs = selection.runs;
  selection.clear();
  Results<Line> lines = main.lines(text);
  add_matching(lines, text, whole, splitter, is_simple() ? enough : unlimited, selection);
  const Searched searched{lines.engine(), surveys ? lines.survey() : TextSurvey()};
  if (is_simple()) return searched;

  for (const Regex& regex : required)
    runs = subtract(runs, without_matching(regex, runs, text, splitter));
  for (const Regex& regex : forbidden) runs = without_matching(regex, runs, text, splitter);
  if (inverts) runs = subtract({whole}, runs);
  selection.recount(text, splitter);
  return searched;
}

Searched Query::select_matches(std::string_view text, const RecordSplitter& splitter,
                               std::size_t most, Selection& selection) const {
  selection.clear();
  // Where no filter pays, lines are found several times as fast as matches.
  std::size_t start = 0;
  {  // so that its searcher is free for them
    Results<Line> lines = main.lines(text);
    const auto first = lines.begin();
    if (first == lines.end()) return {lines.engine(), surveys ? lines.survey() : TextSurvey()};
    start = first->begin();
  }
  selection.count = 1;
  append(selection.runs, splitter.start(text, start, 0), text.size());

  Results<Match> matches = main.find_all(text.substr(start));
  for (const Match& match : matches) {
    if (selection.matches.size() == most) {
      selection.matches.clear();
      break;
    }
    selection.matches.push_back(match.str());
  }
  if (!surveys) return {matches.engine(), {}};
  const TextSurvey before = survey(text.substr(0, start));
  const TextSurvey after = matches.survey();
  return {matches.engine(), {before.has_nul || after.has_nul, before.is_ascii && after.is_ascii}};
}

}  // namespace kleene::grep
