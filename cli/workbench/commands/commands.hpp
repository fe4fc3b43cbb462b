// Each command answers a request and returns the exit status. manual.cpp lists them.
#pragma once

#include "workbench/command_context.hpp"

namespace kleene::workbench {

inline constexpr int exit_yes = 0;
inline constexpr int exit_no = 1;
inline constexpr int exit_error = 2;

/// For a command that only applies one function of the library to its operands.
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
