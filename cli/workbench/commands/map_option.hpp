// The `--map` option of `image` and `preimage`.
#pragma once

#include <vector>

#include "workbench/command_context.hpp"

namespace kleene::workbench {

/// The homomorphism that all `--map` options give together, as in `a=ccc,b=,c=ab`. Throws
/// UsageError if there is none, or if an entry is malformed.
std::vector<LetterImage> map_option(const CommandContext& context);

}  // namespace kleene::workbench
