// The commands. Each `run_NAME` is in NAME.cpp; it prints its answer and returns the exit status.
// manual.cpp lists the commands with their help.
#pragma once

#include "workbench/command_context.hpp"

namespace kleene::workbench {

/// A command that decides nothing returns `exit_yes` when it succeeds.
inline constexpr int exit_yes = 0;
inline constexpr int exit_no = 1;
inline constexpr int exit_error = 2;

/// Runs a command that just applies one library function to its operands; see constructions.cpp.
int construct(CommandContext& context, Automaton (*unary)(const Automaton&, const Work&));
int construct(CommandContext& context,
              Automaton (*binary)(const Automaton&, const Automaton&, const Work&));

int run_show(CommandContext& context);
int run_minimize(CommandContext& context);
int run_image(CommandContext& context);
int run_preimage(CommandContext& context);
int run_accepts(CommandContext& context);
int run_empty(CommandContext& context);
int run_equiv(CommandContext& context);
int run_subset(CommandContext& context);
int run_isomorphic(CommandContext& context);
int run_classes(CommandContext& context);
int run_regex(CommandContext& context);
int run_simplify(CommandContext& context);
int run_words(CommandContext& context);
int run_pump(CommandContext& context);
int run_compare(CommandContext& context);

}  // namespace kleene::workbench
