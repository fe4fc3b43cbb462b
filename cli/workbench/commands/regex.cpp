// regex and simplify.
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

ExpressionMethod method_named(const std::string& name) {
  if (name == "shortest") return ExpressionMethod::shortest;
  if (name == "recurrence") return ExpressionMethod::recurrence;
  if (name == "elimination") return ExpressionMethod::elimination;
  throw cli::UsageError("unknown method " + cite(name) +
                        "; there are shortest, recurrence and elimination");
}

int print_expression(Request& request, std::string expression) {
  // Given back as an operand, it must not be taken for a file.
  if (is_file_operand(expression)) {
    expression = "(" + expression + ")";
  }
  request.print(request.wants_json() ? "{\"expression\": " + json_string(expression) + "}"
                                     : expression);
  return yes;
}

}  // namespace

int run_regex(Request& request) {
  const ExpressionMethod method = method_named(request.option("method").value_or("shortest"));
  return print_expression(
      request, to_expression(load_operand(request), request.syntax(), method, request.work()));
}

int run_simplify(Request& request) {
  Expression expression{request.operands().front(), request.syntax(), given_alphabet(request)};
  if (is_file_operand(expression.text)) {
    expression.text = to_expression(load_operand(request), request.syntax(),
                                    ExpressionMethod::shortest, request.work());
  }
  return print_expression(request, simplify(expression, request.work()));
}

}  // namespace kleene::workbench
