// All that the command line has decided. It does not change during a search.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/cpu_quota.hpp"
#include "grep/input/reader.hpp"
#include "grep/input/record_splitter.hpp"
#include "grep/input/walker.hpp"
#include "grep/output/style.hpp"
#include "grep/output/tally.hpp"
#include "grep/select/select_policy.hpp"

namespace kleene::grep {

/// What is printed for each input.
enum class Report : std::uint8_t { lines, count, name_if_selected, name_if_not, nothing };

struct Policy {
  SelectPolicy selecting;
  WalkPolicy walking;
  ReadPolicy reading;
  RecordSplitter splitter;  ///< With `--records`, each input has its own; see InputTimes.

  Report report = Report::lines;
  Style style;
  std::optional<TallyPolicy> tally;
  std::optional<bool> shows_names;  ///< If not set, names are shown when there can be several.
  std::string input_label;          ///< The name of standard input.
  bool opens_tars = true;           ///< If not, a tar is searched as one text.
  /// For `--json -q`, which searches as `--json` does but prints only the summary.
  bool hides_lines = false;
  bool flushes_lines = false;
  bool hides_file_errors = false;
  bool shows_statistics = false;
  cli::ThreadCount threads;

  /// Whether lines are printed as JSON messages. With a tally, only its rows are.
  [[nodiscard]] bool prints_json_lines() const { return style.json && !tally; }
  [[nodiscard]] bool counts_matches() const { return shows_statistics || prints_json_lines(); }
  /// Nothing if the input is no bundle, or if bundles of its format are read as text.
  [[nodiscard]] std::optional<BundleFormat> bundle_format(InputStream& input) const {
    const std::optional<BundleFormat> format =
        reading.decodes ? input.bundle_format() : std::nullopt;
    return format == BundleFormat::tar && !opens_tars ? std::nullopt : format;
  }
};

}  // namespace kleene::grep
