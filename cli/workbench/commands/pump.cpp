#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_pump(Request& request) {
  const std::string word = word_operand(request.operands()[1]);
  const Automaton automaton = load_operand(request, Letters(word));
  const std::optional<Pumping> split = pump(automaton, word, request.work());
  if (!split) {
    const std::string reason = accepts(automaton, word, {.max_states = request.work().max_states})
                                   ? show_word(word) + " is too short: its run repeats no state"
                                   : show_word(word) + " is not accepted";
    request.print(request.wants_json()
                      ? decision_json(false, {}, "\"reason\": " + json_string(reason))
                      : "no: " + reason);
    return no;
  }
  const auto& [x, y, z, states] = *split;
  if (request.wants_json()) {
    request.print(decision_json(true, {},
                                "\"x\": " + json_string(x) + ", \"y\": " + json_string(y) +
                                    ", \"z\": " + json_string(z) +
                                    ", \"states\": " + std::to_string(states)));
    return yes;
  }
  request.print("x = " + show_word(x) + "\ny = " + show_word(y) + "\nz = " + show_word(z));
  request.print("The DFA has " + counted(states, "state") +
                ", and accepts every x y^k z: " + show_word(x + z) + ", " + show_word(word) + ", " +
                show_word(x + y + y + z) + ", …");
  return yes;
}

}  // namespace kleene::workbench
