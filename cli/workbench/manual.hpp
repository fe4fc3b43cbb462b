#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "common/manual.hpp"
#include "workbench/command_context.hpp"

namespace kleene::workbench {

struct Command {
  cli::Command listing;  ///< Its operands also say how many it takes.
  int (*run)(CommandContext&);
  std::optional<Format> default_format;  ///< The format of its automaton, if it prints one.
  std::array<std::string_view, 2> own_options = {};  ///< Those that only some commands take.
};

std::span<const Command> commands();

/// The one table behind the parser, the help, the manual page and the completions.
const cli::Manual& manual();

}  // namespace kleene::workbench
