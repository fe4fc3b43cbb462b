// Prints the answers that several commands share; see answers.hpp.
#include "workbench/commands/answers.hpp"

#include "workbench/commands/commands.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

std::string decision_json(bool result, const std::optional<std::string>& witness,
                          const std::string& more) {
  return std::string("{\"result\": ") + (result ? "true" : "false") +
         ", \"witness\": " + (witness ? json_string(*witness) : "null") +
         (more.empty() ? "" : ", " + more) + "}";
}

std::string json_list(const std::vector<std::string>& items) {
  std::string list;
  for (const std::string& item : items) list += (list.empty() ? "" : ", ") + item;
  return "[" + list + "]";
}

int print_decision(CommandContext& context, const std::optional<std::string>& witness,
                   const std::string& sentence) {
  context.print(context.wants_json() ? decision_json(!witness, witness) : sentence);
  return witness ? exit_no : exit_yes;
}

int print_expression(CommandContext& context, std::string expression) {
  // An expression such as `a.fa` would be taken for a file if it were given back as an operand.
  if (is_file_operand(expression)) {
    expression = "(" + expression + ")";
  }
  context.print(context.wants_json() ? "{\"expression\": " + json_string(expression) + "}"
                                     : expression);
  return exit_yes;
}

}  // namespace kleene::workbench
