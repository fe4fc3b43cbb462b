// What the command line has decided about the look of the output.
#pragma once

#include <cstddef>

#include <optional>
#include <string>
#include <string_view>

#include "grep/output/palette.hpp"
#include "kleene/regex.hpp"

namespace kleene::grep {

/// How lines are printed.
struct Style {
  bool json = false;
  bool numbers_lines = false;
  bool shows_offsets = false;
  bool aligns_with_tabs = false;
  bool ends_names_with_nul = false;
  bool only_matching = false;
  /// Whether the lines with matches are the context, and not the selected ones.
  bool inverts = false;
  bool is_utf8 = true;
  std::size_t max_columns = 0;  ///< 0 for no limit.
  std::string group_separator;  ///< As it is printed; empty for none.
  Palette palette;

  /// Finds the matches to show. It is set only if the output needs matches.
  std::optional<Regex> shown;
  std::optional<Replacement> replacement;
};

/// How one input is named in the output.
struct Label {
  std::string_view name;
  bool is_shown = false;
  std::size_t number_width = 0;  ///< `-T` pads line numbers and offsets to this width.
};

}  // namespace kleene::grep
