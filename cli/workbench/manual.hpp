// The tables of the workbench's commands and options.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "common/manual.hpp"
#include "workbench/command_context.hpp"

namespace kleene::workbench {

struct Command {
  cli::Command listing;  ///< For the help. Its operand names also give the operands' number.
  int (*run)(CommandContext&);
  std::optional<Format> default_format;  ///< Set if the command prints an automaton.
  /// The options that it takes, among those that only some commands take.
  std::array<std::string_view, 2> own_options = {};
};

std::span<const Command> commands();

/// The one table behind the parser, the help, the manual page and the completions.
const cli::Manual& manual();

}  // namespace kleene::workbench
