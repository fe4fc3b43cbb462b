// What the flags say about timestamps.
#pragma once

#include <optional>

#include "grep/options/flags.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// Nothing if the search needs no timestamps. Throws std::runtime_error.
std::optional<TimePolicy> make_time_policy(const Flags& flags);

}  // namespace kleene::grep
