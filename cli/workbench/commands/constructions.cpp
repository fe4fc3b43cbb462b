// show, determinize, remove-epsilon, reduce and the closure operations.
#include "workbench/commands/commands.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_show(Request& request) {
  request.print(load_operand(request));
  return yes;
}

int construct(Request& request, Automaton (*unary)(const Automaton&, const Work&)) {
  const Automaton result = unary(load_operand(request), request.work());
  request.print(result);
  return yes;
}

int construct(Request& request,
              Automaton (*binary)(const Automaton&, const Automaton&, const Work&)) {
  const std::vector<Automaton> operands = load_operands(request, 2);
  request.print(binary(operands[0], operands[1], request.work()));
  return yes;
}

}  // namespace kleene::workbench
