// `kleene equiv X Y`: whether the languages are equal, and otherwise a shortest word in just one.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_equiv(CommandContext& context) {
  const std::vector<Automaton> both = load_operands(context, 2);
  const std::optional<std::string> word = separating_word(both[0], both[1], context.work());
  if (!word) return print_decision(context, word, "yes: they accept the same words");
  const bool in_first = accepts(both[0], *word, {.max_states = context.work().max_states});
  return print_decision(context, word,
                        std::string("no: only the ") + (in_first ? "first" : "second") +
                            " accepts " + display_word(*word));
}

}  // namespace kleene::workbench
