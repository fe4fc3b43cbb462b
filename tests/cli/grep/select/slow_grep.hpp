// A second kgrep, as plain as can be: it has the whole log in memory, takes one line at a time, and
// matches with RE2.
#pragma once

#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace kleene::test {

struct LogLine {
  std::string text;
  std::optional<int> minute;  ///< Of its stamp.
};

struct Question {
  std::string pattern;
  std::vector<std::string> required;
  std::vector<std::string> forbidden;
  bool inverts = false;
  std::optional<std::string> record_start;
  std::optional<int> since;
  std::optional<int> until;
  std::size_t max_count = 1'000'000;
  std::size_t context = 0;
  bool counts = false;
  bool only_matching = false;
  bool brackets_matches = false;  ///< As `--replace='<$0>'` does.
  bool tallies = false;
};

class SlowGrep {
 public:
  SlowGrep(const std::vector<LogLine>& log, const Question& question)
      : log_(log), question_(question) {
    std::optional<int> minute;
    for (std::size_t line = 0; line < log.size(); ++line) {
      if (log[line].minute) minute = log[line].minute;
      if (line == 0 || !question.record_start ||
          RE2::PartialMatch(log[line].text, *question.record_start)) {
        units_.push_back({{}, minute});
      }
      units_.back().lines.push_back(line);
    }
    for (Unit& unit : units_) {
      unit.is_selected = selected_ < question.max_count && is_matching(unit) != question.inverts &&
                         is_in_range(unit);
      selected_ += unit.is_selected ? 1 : 0;
    }
  }

  [[nodiscard]] int status() const { return selected_ > 0 ? 0 : 1; }

  /// With line numbers.
  [[nodiscard]] std::string output() const {
    if (question_.counts) return std::to_string(selected_) + "\n";
    std::string out;
    std::map<std::string, int> tally;
    bool has_begun = false;
    for (std::size_t index = 0; index < units_.size(); ++index) {
      if (!is_shown(index)) continue;
      if (std::exchange(has_begun, true) && question_.context > 0 && !is_shown(index - 1))
        out += "--\n";
      const Unit& unit = units_[index];
      for (const std::size_t line : unit.lines) {
        for (const std::string& text : printed_for(log_[line].text, unit.is_selected)) {
          out += std::to_string(line + 1) + (unit.is_selected ? ":" : "-") + text + "\n";
          --tally[text];
        }
      }
    }
    if (!question_.tallies) return out;
    std::multimap<int, std::string> rows;
    for (const auto& [text, count] : tally) rows.emplace(count, text);
    out.clear();
    for (const auto& [count, text] : rows) out += std::to_string(-count) + "\t" + text + "\n";
    return out;
  }

 private:
  struct Unit {
    std::vector<std::size_t> lines;
    std::optional<int> minute;
    bool is_selected = false;
  };

  [[nodiscard]] bool is_matching(const Unit& unit) const {
    const auto has = [&](const std::string& pattern) {
      const RE2 regex(pattern);
      return std::ranges::any_of(
          unit.lines, [&](std::size_t line) { return RE2::PartialMatch(log_[line].text, regex); });
    };
    return has(question_.pattern) && std::ranges::all_of(question_.required, has) &&
           std::ranges::none_of(question_.forbidden, has);
  }

  [[nodiscard]] bool is_in_range(const Unit& unit) const {
    if (!question_.since && !question_.until) return true;
    return unit.minute && unit.minute >= question_.since &&
           (!question_.until || unit.minute < question_.until);
  }

  [[nodiscard]] bool is_shown(std::size_t index) const {
    for (std::size_t other = 0; other < units_.size(); ++other) {
      if (units_[other].is_selected &&
          std::max(index, other) - std::min(index, other) <= question_.context)
        return true;
    }
    return false;
  }

  [[nodiscard]] std::vector<std::string> printed_for(const std::string& line,
                                                     bool is_selected) const {
    std::string shown = question_.pattern;
    for (const std::string& pattern : question_.required) shown += "|" + pattern;
    const RE2 regex(shown);
    std::string whole;
    std::vector<std::string> matches;
    std::size_t from = 0;
    for (re2::StringPiece match;
         regex.Match(line, from, line.size(), RE2::UNANCHORED, &match, 1);) {
      const auto begin = static_cast<std::size_t>(match.data() - line.data());
      matches.push_back(question_.brackets_matches ? "<" + std::string(match) + ">"
                                                   : std::string(match));
      whole += line.substr(from, begin - from) + matches.back();
      from = begin + match.size();
    }
    if (!question_.only_matching) return {whole + line.substr(from)};
    return is_selected != question_.inverts ? matches : std::vector<std::string>();
  }

  std::vector<LogLine> log_;
  Question question_;
  std::vector<Unit> units_;
  std::size_t selected_ = 0;
};

}  // namespace kleene::test
