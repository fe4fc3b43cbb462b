#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grep/input/reader.hpp"
#include "grep/schedule/policy.hpp"
#include "grep/select/context_builder.hpp"
#include "grep/select/time_filter.hpp"

namespace kleene::grep {

/// A block on its way from the input to the output. Its buffers serve block after block.
struct BlockJob {
  Block block;
  bool ends_input = false;
  Instant read_at;  ///< When its file had last been changed.

  /// The block's text as it is searched: repaired, and with its NULs ending lines.
  std::string_view text;
  std::string rewritten;
  std::size_t first_nul = std::string_view::npos;
  bool is_repaired = false;
  bool has_invalid = false;  ///< Whether it may still have lines that are not valid UTF-8.

  Selection selection;
  std::uint64_t lines = 0;  ///< If they are numbered, and another block follows.
  BlockTimes times;
  Searched searched;

  Layout layout;
  bool has_group = false;
  bool is_last = false;

  cli::Buffer output;
  std::uint64_t matches = 0;
  bool has_withheld = false;

  /// Makes `text` from the block, of which `found` is the survey, and tells whether it differs.
  bool prepare(const Policy& policy, InvalidUtf8Mode invalid, TextSurvey found);
  /// Makes `selection`, `lines`, `times` and `searched` from the text. If it may be `rough`, it
  /// selects all from the first selected line on, and lists the matches.
  void select(const Policy& policy, bool rough);
  /// Where in the block a line of the text ends.
  [[nodiscard]] std::size_t block_position(std::size_t end, const RecordSplitter& splitter) const;
};

}  // namespace kleene::grep
