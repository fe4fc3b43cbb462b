// `--explain`: how the search would be run.
#pragma once

#include <string>

#include "grep/schedule/policy.hpp"

namespace kleene::grep {

/// Prefilters are chosen for the start of the first file, if one is named. The time layout is that
/// of the first input.
std::string explain(const Policy& policy);

}  // namespace kleene::grep
