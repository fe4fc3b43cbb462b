// kgrep's options and manual, as one table.
#pragma once

#include "common/manual.hpp"

namespace kleene::grep {

/// The option parser, the help, the manual page and the shell completions are all made from this.
const cli::Manual& manual();

}  // namespace kleene::grep
