#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "grep/input/record_splitter.hpp"
#include "grep/select/selection.hpp"
#include "kleene/regex.hpp"

namespace kleene::grep {

/// What a search tells beside its results.
struct Searched {
  std::string_view engine;
  TextSurvey survey;
};

/// Which lines or records the patterns select.
struct Query {
  Regex main;
  std::vector<Regex> required;
  std::vector<Regex> forbidden;
  bool inverts = false;
  bool surveys = true;  ///< If not, the text is taken for ASCII without a NUL.

  [[nodiscard]] bool is_simple() const { return required.empty() && forbidden.empty() && !inverts; }
  /// It may stop once it has `enough`.
  Searched select(std::string_view text, const RecordSplitter& splitter, std::uint64_t enough,
                  Selection& selection) const;
  /// For a simple query of which only the matches show. It selects all from the first match's unit
  /// on, and lists the matches unless there are more than `most`.
  Searched select_matches(std::string_view text, const RecordSplitter& splitter, std::size_t most,
                          Selection& selection) const;
};

}  // namespace kleene::grep
