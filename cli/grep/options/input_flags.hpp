// What the flags say about which files are read, and how.
#pragma once

#include <string>
#include <vector>

#include "grep/options/flags.hpp"
#include "grep/schedule/policy.hpp"

namespace kleene::grep {

BinaryMode binary_mode(const Flags& flags);
ReadPolicy make_read_policy(const Flags& flags);
WalkPolicy make_walk_policy(const Flags& flags, std::vector<std::string> operands);

}  // namespace kleene::grep
