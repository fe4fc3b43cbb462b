// Finds every place in one line at which the input's timestamps might stand. Which of them is right
// takes several lines to tell; see layout_vote.hpp.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grep/time/place.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

struct Proposal {
  Place place;
  std::string example;  ///< The timestamp as this line writes it.
  bool has_date = true;
  /// Whether the line alone says that this is its time: by a usual key, after a tag, or as an
  /// access log does.
  bool is_self_evident = false;
  /// Whether it is the position after this line's tag. That fits more lines than the tag does.
  bool follows_tag = false;
  /// Whether it looks like part of a message, because it follows prose or ends a line of words, or
  /// because its line is indented.
  bool is_doubtful = false;
  /// If not empty: the keys that hold times, among which only the user can choose.
  std::vector<std::string> rival_keys;
};

/// False if no place can find a timestamp in the line. It is much faster than trying them.
bool may_hold_timestamp(std::string_view line, const TimePolicy& policy);

/// The likeliest first. The line must have no escape sequences.
std::vector<Proposal> propose_places(std::string_view line, const TimePolicy& policy);

}  // namespace kleene::grep
