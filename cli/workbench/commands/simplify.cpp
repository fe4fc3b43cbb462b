// `kleene simplify X`: an equivalent expression that is no longer. A file is converted to an
// expression first.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_simplify(CommandContext& context) {
  Expression expression{context.operands().front(), context.syntax(), alphabet_option(context)};
  if (is_file_operand(expression.text)) {
    expression.text = to_expression(load_operand(context), context.syntax(),
                                    ExpressionMethod::shortest, context.work());
  }
  return print_expression(context, simplify(expression, context.work()));
}

}  // namespace kleene::workbench
