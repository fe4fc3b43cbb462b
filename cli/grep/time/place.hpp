// One rule for finding a line's timestamp: where it stands, and how it is spelled.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grep/time/line_prefix.hpp"
#include "grep/time/spellings.hpp"
#include "grep/time/timestamp.hpp"

namespace kleene::grep {

enum class Found : std::uint8_t {
  nothing,
  timestamp,
  unclear,  ///< A timestamp stands there, but which time it means cannot be told.
};

struct Place {
  enum class Kind : std::uint8_t {
    opening,       ///< At the start of the line.
    unreadable,    ///< At the start of the line, what looks like a date in no known spelling.
    after_prefix,  ///< At a position like `position`, in a line that begins like `start`.
    after_tag,     ///< After a well-known prefix; see tags.hpp.
    sole_order,    ///< At the start of the line, a date of digits that only one order fits.
    access_log,    ///< In the brackets of the Common Log Format.
    json_key,
    logfmt_key,
  };

  Kind kind = Kind::opening;
  /// Null for any known one. Unless it is the user's own, the unambiguous spellings count as well.
  const Spelling* spelling = nullptr;

  LineStart start;
  Position position;
  std::size_t mark_count = 0;  ///< How often the position's mark occurs in the prefix.

  std::string label;  ///< The last word of the prefix, if that is a usual key for a time.

  std::string key;                   ///< A path. If it is empty, any usual key counts.
  bool yields_to_usual_key = false;  ///< Whether the key counts only in lines that have none.
  bool allows_epoch = false;
  bool allows_prefix = false;  ///< Whether the JSON or logfmt may follow other text.

  /// If not zero: a number is an epoch only if it lies within a few years of this one.
  std::chrono::microseconds typical_epoch{};

  /// The line must have no escape sequences.
  Found find(std::string_view line, Timestamp& stamp) const;
  /// Whether the two are the same but for their spellings.
  [[nodiscard]] bool stands_with(const Place& other) const;
};

/// The line from the brace that opens its JSON object, or nothing if it has none.
std::string_view json_object_in(std::string_view line, bool allows_prefix);

/// Whether the line's first word is a pair of logfmt.
bool starts_with_pair(std::string_view line);

}  // namespace kleene::grep
