// The TIME of `--since` and `--until`.
#pragma once

#include <string_view>

#include "grep/time/timestamp.hpp"
#include "grep/time/zone.hpp"

namespace kleene::grep {

/// Reads a word such as `yesterday`, a clock, an age such as `1h30m` or `2 hours ago`, `@` and an
/// epoch, a date, or a timestamp in a known spelling. `zone` is for those that name none. Throws
/// std::invalid_argument, which says what is wrong.
Instant parse_time_argument(std::string_view text, const Zone& zone, Instant now);

}  // namespace kleene::grep
