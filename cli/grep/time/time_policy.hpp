// What the command line has decided about timestamps.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "grep/time/spellings.hpp"
#include "grep/time/time_format.hpp"
#include "grep/time/timestamp.hpp"
#include "grep/time/zone.hpp"

namespace kleene::grep {

struct TimePolicy {
  std::optional<TimeRange> range;  ///< Without one, a timestamp need not tell its date.
  bool starts_records = false;     ///< Whether each line with a timestamp starts a record.
  Zone zone = Zone::local();       ///< Of timestamps that name none.
  std::shared_ptr<const TimeFormat> format;  ///< `--time-format`, or null.
  std::string field;                         ///< `--time-field`, or empty.
  Instant now;

  /// Whether the user has said what a timestamp is.
  [[nodiscard]] bool is_explicit() const { return format || !field.empty(); }
  [[nodiscard]] std::span<const Spelling> spellings() const {
    return format ? format->spellings() : known_spellings();
  }
};

}  // namespace kleene::grep
