#include "grep/select/selection.hpp"

#include <algorithm>

#include "kleene/text.hpp"

namespace kleene::grep {

Runs subtract(const Runs& runs, const Runs& taken) {
  Runs left;
  left.reserve(runs.size() + taken.size());
  auto hole = taken.begin();
  for (Run run : runs) {
    for (; hole != taken.end() && hole->begin < run.end; ++hole) {
      if (run.begin < hole->begin) left.push_back({run.begin, hole->begin});
      run.begin = std::max(run.begin, hole->end);
      if (hole->end > run.end) break;  // it may reach into the next run
    }
    if (run.begin < run.end) left.push_back(run);
  }
  return left;
}

void Selection::recount(std::string_view text, const RecordSplitter& splitter) {
  count = 0;
  for (const Run& run : runs) count += splitter.count(run.in(text));
}

std::uint64_t Selection::number_lines(std::string_view text, const RecordSplitter& splitter,
                                      bool counts_all) {
  std::uint64_t lines = 0;
  std::size_t counted = 0;
  for (Run& run : runs) {
    run.line = lines +=
        count_byte(text.substr(counted, run.begin - counted), splitter.terminator());
    counted = run.begin;
  }
  return counts_all ? lines + count_byte(text.substr(counted), splitter.terminator()) : lines;
}

void Selection::keep_first(std::uint64_t limit, std::string_view text,
                           const RecordSplitter& splitter) {
  if (count <= limit) return;
  count = 0;
  std::size_t kept = 0;
  for (; kept < runs.size() && count < limit; ++kept) {
    Run& run = runs[kept];
    std::size_t end = run.begin;
    for (; end < run.end && count < limit; ++count)
      end = splitter.end(text.substr(0, run.end), end);
    run.end = end;
  }
  runs.resize(kept);
}

bool Selection::clip(std::size_t begin, std::size_t end, std::string_view text,
                     const RecordSplitter& splitter) {
  if (runs.empty() || (runs.front().begin >= begin && runs.back().end <= end)) return false;
  std::erase_if(runs, [&](const Run& run) { return run.end <= begin || run.begin >= end; });
  if (!runs.empty()) {
    Run& first = runs.front();
    if (first.begin < begin)
      first = {begin, first.end,
               first.line + splitter.count_lines(Run{first.begin, begin}.in(text))};
    runs.back().end = std::min(runs.back().end, end);
  }
  recount(text, splitter);
  return true;
}

}  // namespace kleene::grep
