#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

Minimizer minimizer_named(const std::string& name) {
  if (name == "hopcroft") return Minimizer::hopcroft;
  if (name == "table") return Minimizer::table;
  if (name == "lists") return Minimizer::lists;
  if (name == "moore") return Minimizer::moore;
  throw cli::UsageError("unknown method " + cite(name) +
                        "; there are hopcroft, table, lists and moore");
}

}  // namespace

int run_minimize(Request& request) {
  const Minimizer method = minimizer_named(request.option("method").value_or("hopcroft"));
  const Automaton minimal = minimize(load_operand(request), method, request.work());
  request.print(minimal);
  return yes;
}

}  // namespace kleene::workbench
