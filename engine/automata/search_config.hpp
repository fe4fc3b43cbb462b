// What a search is to find and which way it reads. Every engine takes the same description.
#pragma once

#include <cstddef>
#include <cstdint>

#include "syntax/ast.hpp"

namespace kleene::detail {

/// Which match ends a search reports. A match's start is found by a second search, backward.
enum class MatchKind : std::uint8_t {
  earliest,          ///< The first position at which any match ends.
  leftmost_first,    ///< The end of the leftmost match that the pattern prefers, as in Perl.
  leftmost_longest,  ///< The end of the longest leftmost match, as in POSIX.
  all,               ///< Every position at which a match ends.
  which_patterns,    ///< As `all`, and a DFA state also tells which patterns of a set matched.
};

struct SearchConfig {
  MatchKind match_kind = MatchKind::earliest;
  bool anchored = false;  ///< Whether a match must start exactly where the search does.
  Direction direction = Direction::forward;

  [[nodiscard]] bool wants_every_match() const {
    return match_kind == MatchKind::all || match_kind == MatchKind::which_patterns;
  }
  /// Whether a match ends all paths through the NFA that come after it in order of preference.
  [[nodiscard]] bool takes_first_match() const {
    return match_kind == MatchKind::earliest || match_kind == MatchKind::leftmost_first;
  }
  /// A number below `search_config_count` that no other configuration has.
  [[nodiscard]] constexpr std::size_t index() const {
    return static_cast<std::size_t>(match_kind) * 4 + (anchored ? 2 : 0) +
           static_cast<std::size_t>(direction);
  }
};

inline constexpr std::size_t search_config_count =
    SearchConfig{MatchKind::which_patterns, true, Direction::backward}.index() + 1;

}  // namespace kleene::detail
