// The commands that just apply one library function and print the automaton: remove-epsilon,
// determinize, reduce, union, intersect, difference, complement, concat, star and reverse.
// manual.cpp pairs each name with its function.
#include "workbench/commands/commands.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int construct(CommandContext& context, Automaton (*unary)(const Automaton&, const Work&)) {
  const Automaton result = unary(load_operand(context), context.work());
  context.print(result);
  return exit_yes;
}

int construct(CommandContext& context,
              Automaton (*binary)(const Automaton&, const Automaton&, const Work&)) {
  const std::vector<Automaton> operands = load_operands(context, 2);
  context.print(binary(operands[0], operands[1], context.work()));
  return exit_yes;
}

}  // namespace kleene::workbench
