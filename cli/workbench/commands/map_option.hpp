#pragma once

#include <vector>

#include "workbench/command_context.hpp"

namespace kleene::workbench {

std::vector<LetterImage> map_option(const CommandContext& context);

}  // namespace kleene::workbench
