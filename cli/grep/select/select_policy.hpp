// What the command line has decided about which lines or records count.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "grep/input/block_text.hpp"
#include "grep/select/context_builder.hpp"
#include "grep/select/query.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// What becomes of an input from its first NUL on.
enum class BinaryMode : std::uint8_t {
  mention,  ///< A match there is reported as "binary file matches".
  text,     ///< A NUL is a byte like any other.
  skip,     ///< The input has no match.
};

inline constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

struct SelectPolicy {
  Query query;
  BinaryMode binary = BinaryMode::mention;
  InvalidUtf8Mode invalid = InvalidUtf8Mode::keep;
  ContextPolicy context;

  std::optional<TimePolicy> times;  ///< Set only if the search needs timestamps.

  // The rest follows from what the output needs.

  /// The search of an input ends after this many selected records: the value of `-m`, or 1 for
  /// `-l`.
  std::uint64_t max_selected = no_limit;
  /// Whether records in the context after that many are still selected, as they are by ripgrep.
  bool selects_in_last_context = false;
  /// Whether the output needs the selected text itself, and not only a count.
  bool needs_segments = true;
  bool numbers_lines = false;
  /// Whether selected lines from the first NUL on are kept out of the output.
  bool hides_binary = true;
  /// Whether whole lines that are not valid UTF-8 are kept out of the output.
  bool withholds_invalid_lines = false;
  /// Whether the output shows the matches and nothing about their lines, as a plain `-o` does.
  /// Finding the lines first would then search everything twice.
  bool needs_only_matches = false;
  /// Whether the output can use a list of the matches. It cannot if it needs their groups.
  bool lists_matches = true;

  [[nodiscard]] bool has_range() const { return times && times->range; }
};

}  // namespace kleene::grep
