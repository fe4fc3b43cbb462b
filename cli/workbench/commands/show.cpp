// `kleene show X`: prints the automaton unchanged, which also converts between file formats.
#include "workbench/commands/commands.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_show(CommandContext& context) {
  context.print(load_operand(context));
  return exit_yes;
}

}  // namespace kleene::workbench
