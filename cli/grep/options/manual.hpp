#pragma once

#include "common/manual.hpp"

namespace kleene::grep {

/// The table from which come the parser, the help, the manual page and the completions.
const cli::Manual& manual();

}  // namespace kleene::grep
