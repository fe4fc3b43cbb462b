#pragma once

#include "grep/options/flags.hpp"
#include "grep/options/pattern_flags.hpp"
#include "grep/output/console.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

/// Turns flags into decisions, and compiles the patterns. Throws std::runtime_error.
Policy make_policy(const Flags& flags, const PatternFlags& patterns, Console& console);

}  // namespace kleene::grep
