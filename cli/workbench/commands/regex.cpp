// `kleene regex X`: an expression for the automaton, by Kleene's theorem.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

ExpressionMethod method_named(const std::string& name) {
  if (name == "shortest") return ExpressionMethod::shortest;
  if (name == "recurrence") return ExpressionMethod::recurrence;
  if (name == "elimination") return ExpressionMethod::elimination;
  throw cli::UsageError("unknown method " + quote_excerpt(name) +
                        "; there are shortest, recurrence and elimination");
}

}  // namespace

int run_regex(CommandContext& context) {
  const ExpressionMethod method = method_named(context.option("method").value_or("shortest"));
  return print_expression(
      context, to_expression(load_operand(context), context.syntax(), method, context.work()));
}

}  // namespace kleene::workbench
