#include "grep/select/query.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
// Searching on through a gap of this size costs about as much as starting a new search.
constexpr std::size_t max_bridged_gap = 512;

// Adds the records that hold the matching lines. `lines` is a search of the `region` of the text.
void add_matching(Results<Line>& lines, std::string_view text, Run region,
                  const RecordSplitter& splitter, std::uint64_t limit, Selection& found) {
  const std::string_view whole = text.substr(0, region.end);
  std::size_t covered = region.begin;
  for (const Line& line : lines) {
    const std::size_t begin = region.begin + line.begin();
    if (!splitter.has_records()) {
      append(found.runs, begin, region.begin + line.next());
    } else if (begin >= covered) {
      append(found.runs, splitter.start(whole, begin, covered), splitter.end(whole, begin));
      covered = found.runs.back().end;
    } else {
      continue;
    }
    if (++found.count == limit) break;
  }
}

// The records of the runs that do not match. Runs that lie near each other are searched as one.
Runs without_matching(const Regex& regex, const Runs& runs, std::string_view text,
                      const RecordSplitter& splitter) {
  Selection found;
  for (auto run = runs.begin(); run != runs.end();) {
    Run region = *run;
    for (++run; run != runs.end() && run->begin - region.end <= max_bridged_gap; ++run) {
      region.end = run->end;
    }
    Results<Line> lines = regex.lines(region.in(text));
    add_matching(lines, text, region, splitter, unlimited, found);
  }
  return subtract(runs, found.runs);
}

}  // namespace

bool Query::has_back_references() const {
  return main.has_back_references() || std::ranges::any_of(required, &Regex::has_back_references) ||
         std::ranges::any_of(forbidden, &Regex::has_back_references);
}

SearchFacts Query::select(std::string_view text, const RecordSplitter& splitter,
                          std::uint64_t limit, Selection& selection) const {
  const Run whole{0, text.size()};
  Runs& runs = selection.runs;
  selection.clear();
  SearchFacts facts;
  if (main_matches_all && !text.empty() && limit == unlimited) {
    append(runs, 0, text.size());
    if (is_simple() && needs_count) selection.recount(text, splitter);
    if (needs_survey) facts.survey = survey(text);
  } else {
    Results<Line> lines = main.lines(text);
    add_matching(lines, text, whole, splitter, is_simple() ? limit : unlimited, selection);
    facts = {lines.engine(), needs_survey ? lines.survey() : TextSurvey()};
  }
  if (is_simple()) return facts;

  for (const Regex& regex : required)
    runs = subtract(runs, without_matching(regex, runs, text, splitter));
  for (const Regex& regex : forbidden) runs = without_matching(regex, runs, text, splitter);
  if (inverts) runs = subtract({whole}, runs);
  if (needs_count) selection.recount(text, splitter);
  return facts;
}

SearchFacts Query::select_matches(std::string_view text, const RecordSplitter& splitter,
                                  std::size_t max_listed, Selection& selection,
                                  std::vector<std::string_view>& listed) const {
  assert(is_simple() && listed.empty());
  selection.clear();
  // Without a prefilter, lines are found several times as fast as matches. So a search for lines
  // skips to the first match.
  std::size_t start = 0;
  {  // ending this search frees its caches for the next
    Results<Line> lines = main.lines(text);
    const auto first = lines.begin();
    if (first == lines.end()) return {lines.engine(), needs_survey ? lines.survey() : TextSurvey()};
    start = first->begin();
  }
  selection.count = 1;
  append(selection.runs, splitter.start(text, start, 0), text.size());

  Results<Match> matches = main.find_all(text.substr(start));
  for (const Match& match : matches) {
    if (listed.size() == max_listed) {
      listed.clear();
      break;
    }
    listed.push_back(match.str());
  }
  if (!needs_survey) return {matches.engine(), {}};
  const TextSurvey before = survey(text.substr(0, start));
  const TextSurvey after = matches.survey();
  return {matches.engine(), {before.has_nul || after.has_nul, before.is_ascii && after.is_ascii}};
}

}  // namespace kleene::grep
