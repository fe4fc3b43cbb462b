#pragma once

#include <string>

#include "grep/schedule/policy.hpp"

namespace kleene::grep {

/// What `--explain` prints. Filters are chosen for the start of the first file, if one is named.
std::string explain(const Policy& policy);

}  // namespace kleene::grep
