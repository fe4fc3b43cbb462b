// What kgrep says about timestamps: how it reads them, and why it cannot.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "grep/time/layout.hpp"
#include "grep/time/proposals.hpp"
#include "grep/time/time_policy.hpp"

namespace kleene::grep {

/// For `--explain`: where a place's timestamps stand, and how they are spelled.
std::string describe_place(const Place& place, std::string_view example);

/// Why the timestamps at a proposed place, as in this line, give no times. `orders` are the
/// spellings that fit all of them.
std::string place_problem(const Proposal& proposal, std::span<const Spelling* const> orders,
                          std::string_view line);

/// Why a line that the layout finds a timestamp in has no time.
std::string line_problem(const Layout& layout, std::string_view line);

/// The message for an input whose layout changes at this line.
std::string layout_change_problem(std::string_view line);

/// The message for an input that has no timestamps.
std::string no_timestamps_problem(const TimePolicy& policy);

}  // namespace kleene::grep
