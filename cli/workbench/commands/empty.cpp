// `kleene empty X`: whether the language is empty, and otherwise a shortest word in it.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_empty(CommandContext& context) {
  const std::optional<std::string> word = shortest_word(load_operand(context), context.work());
  return print_decision(context, word,
                        word ? "no: it accepts " + display_word(*word) : "yes: it accepts no word");
}

}  // namespace kleene::workbench
