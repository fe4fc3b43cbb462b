// Runs the patterns on a block, and combines their results: `--and`, `--not` and `-v`.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/select/selection.hpp"
#include "kleene/regex.hpp"

namespace kleene::grep {

/// What a search finds out beside its results.
struct SearchFacts {
  std::string_view engine;  ///< The name of the one that ran.
  TextSurvey survey;        ///< Whether the text has NULs or non-ASCII bytes.
};

/// Which lines or records the patterns select.
struct Query {
  Regex main;
  std::vector<Regex> required;
  std::vector<Regex> forbidden;
  bool inverts = false;
  bool main_matches_all = false;  ///< Whether `main` matches every line, and so need not be run.
  bool needs_survey = true;       ///< If not, the text is reported as ASCII without a NUL.
  bool needs_count = true;        ///< If not, the selection's count means nothing.

  [[nodiscard]] bool is_simple() const { return required.empty() && forbidden.empty() && !inverts; }
  [[nodiscard]] bool has_back_references() const;
  /// Replaces the selection. It may stop once it has selected `limit` records.
  SearchFacts select(std::string_view text, const RecordSplitter& splitter, std::uint64_t limit,
                     Selection& selection) const;
  /// For a simple query whose output shows only the matches. It selects everything from the first
  /// matching record on, and appends the matches to `listed` unless there are over `max_listed`.
  SearchFacts select_matches(std::string_view text, const RecordSplitter& splitter,
                             std::size_t max_listed, Selection& selection,
                             std::vector<std::string_view>& listed) const;
};

}  // namespace kleene::grep
