// `kleene isomorphic X Y`: the mapping between the states, or the reason why there is none.
#include <cassert>

#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

void print_mapping(CommandContext& context, const Automaton& left, const Automaton& right,
                   const std::vector<Automaton::State>& mapping) {
  assert(mapping.size() == left.size());
  if (!context.wants_json()) context.print("yes: they differ at most in the names of their states");
  std::string members;
  for (Automaton::State state = 0; state < left.size(); ++state) {
    const std::string from = left.name(state);
    const std::string to = right.name(mapping[state]);
    if (context.wants_json()) {
      members += (state == 0 ? "" : ", ") + json_string(from) + ": " + json_string(to);
    } else {
      context.print("  " + fa_name(from) + " → " + fa_name(to));
    }
  }
  if (context.wants_json())
    context.print(decision_json(true, {}, "\"mapping\": {" + members + "}"));
}

// Looks for a word that only one automaton accepts, and appends the outcome to `reason`. The answer
// "not isomorphic" does not depend on that word, so exceeding the budget here is no error.
std::optional<std::string> witness_if_any(const Automaton& left, const Automaton& right,
                                          const Work& work, std::string& reason) {
  try {
    std::optional<std::string> word = separating_word(left, right, work);
    reason += word ? "; only one of them accepts " + display_word(*word)
                   : "; they do accept the same words";
    return word;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::budget) throw;
    return std::nullopt;
  }
}

}  // namespace

int run_isomorphic(CommandContext& context) {
  std::vector<Automaton> both = load_operands(context, 2);
  for (Automaton& automaton : both) automaton = split_words(automaton, context.work());
  auto [mapping, reason] = find_isomorphism(both[0], both[1], context.work());
  if (!mapping.empty()) {
    print_mapping(context, both[0], both[1], mapping);
    return exit_yes;
  }
  const std::optional<std::string> witness =
      witness_if_any(both[0], both[1], context.work(), reason);
  context.print(context.wants_json()
                    ? decision_json(false, witness, "\"reason\": " + json_string(reason))
                    : "no: " + without_controls(reason));
  return exit_no;
}

}  // namespace kleene::workbench
