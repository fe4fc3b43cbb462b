// Turns the flags into the decisions that a search runs by.
#pragma once

#include "grep/options/flags.hpp"
#include "grep/options/pattern_flags.hpp"
#include "grep/output/console.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

/// It also compiles the patterns. Throws std::runtime_error.
Policy make_policy(const Flags& flags, const PatternFlags& patterns, Console& console);

}  // namespace kleene::grep
