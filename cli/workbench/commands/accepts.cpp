// `kleene accepts X WORD...`: the word problem, for each word.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_accepts(CommandContext& context) {
  std::vector<std::string> words;
  Letters letters;
  for (std::size_t i = 1; i < context.operands().size(); ++i) {
    words.push_back(word_operand(context.operands()[i]));
    letters.add(Letters(words.back()));
  }
  const Automaton automaton = load_operand(context, letters);
  std::optional<std::string> first_rejected;
  for (const std::string& word : words) {
    const bool is_accepted = accepts(automaton, word, context.work());
    if (!is_accepted && !first_rejected) first_rejected = word;
    if (!context.wants_json())
      context.print(display_word(word) + (is_accepted ? ": accepted" : ": rejected"));
  }
  if (context.wants_json()) context.print(decision_json(!first_rejected, first_rejected));
  return first_rejected ? exit_no : exit_yes;
}

}  // namespace kleene::workbench
