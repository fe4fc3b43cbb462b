// `kleene subset X Y`: whether Y accepts every word of X, and otherwise a shortest one it rejects.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_subset(CommandContext& context) {
  const std::vector<Automaton> both = load_operands(context, 2);
  const std::optional<std::string> word = word_only_in(both[0], both[1], context.work());
  return print_decision(context, word,
                        word ? "no: only the first accepts " + display_word(*word)
                             : "yes: the second accepts every word that the first does");
}

}  // namespace kleene::workbench
