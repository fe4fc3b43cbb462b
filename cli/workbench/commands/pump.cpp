// `kleene pump X WORD`: splits the word as in the pumping lemma, or says why it cannot.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_pump(CommandContext& context) {
  const std::string word = word_operand(context.operands()[1]);
  const Automaton automaton = load_operand(context, Letters(word));
  const std::optional<Pumping> split = pump(automaton, word, context.work());
  if (!split) {
    const std::string reason = accepts(automaton, word, {.max_states = context.work().max_states})
                                   ? display_word(word) + " is too short: its run repeats no state"
                                   : display_word(word) + " is not accepted";
    context.print(context.wants_json()
                      ? decision_json(false, {}, "\"reason\": " + json_string(reason))
                      : "no: " + reason);
    return exit_no;
  }
  const auto& [x, y, z, states] = *split;
  if (context.wants_json()) {
    context.print(decision_json(true, {},
                                "\"x\": " + json_string(x) + ", \"y\": " + json_string(y) +
                                    ", \"z\": " + json_string(z) +
                                    ", \"states\": " + std::to_string(states)));
    return exit_yes;
  }
  context.print("x = " + display_word(x) + "\ny = " + display_word(y) + "\nz = " + display_word(z));
  context.print("The DFA has " + counted(states, "state") +
                ", and accepts every x y^k z: " + display_word(x + z) + ", " + display_word(word) +
                ", " + display_word(x + y + y + z) + ", …");
  return exit_yes;
}

}  // namespace kleene::workbench
