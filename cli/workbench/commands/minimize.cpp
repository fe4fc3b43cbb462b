// `kleene minimize X`: the minimal complete DFA, by the algorithm that `--method` names.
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
  throw cli::UsageError("unknown method " + quote_excerpt(name) +
                        "; there are hopcroft, table, lists and moore");
}

}  // namespace

int run_minimize(CommandContext& context) {
  const Minimizer method = minimizer_named(context.option("method").value_or("hopcroft"));
  const Automaton minimal = minimize(load_operand(context), method, context.work());
  context.print(minimal);
  return exit_yes;
}

}  // namespace kleene::workbench
