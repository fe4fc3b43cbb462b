// An input's layout: the places at which its lines have their timestamps. LayoutDetector makes it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grep/time/place.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// The line without escape sequences. It may be in a buffer that lasts until this thread's next
/// call.
std::string_view without_escapes(std::string_view line);

struct Layout {
  /// Tried in order. The first is for timestamps that open a line, unless `--time-field` is given.
  std::vector<Place> places;
  /// If set, lines have a timestamp at this place too, but its time cannot be told.
  std::optional<Place> refused_place;
  std::string refusal;     ///< Why not, with advice.
  bool is_in_utc = false;  ///< Whether timestamps that name no zone are in UTC, as in W3C logs.

  /// Finds a line's timestamp, whatever escape sequences colour it. The stamp may point into a
  /// buffer that lasts until this thread's next call.
  Found find(std::string_view line, Timestamp& stamp) const {
    return find_in_plain(without_escapes(line), stamp);
  }
  /// The same for a line that has no escape sequences.
  Found find_in_plain(std::string_view line, Timestamp& stamp) const;
  [[nodiscard]] bool has_timestamp(std::string_view line) const {
    Timestamp stamp;
    return find(line, stamp) != Found::nothing;
  }
  /// The zone of timestamps that name none.
  [[nodiscard]] const Zone& zone(const TimePolicy& policy) const;
};

}  // namespace kleene::grep
