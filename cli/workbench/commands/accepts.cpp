#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_accepts(Request& request) {
  std::vector<std::string> words;
  Letters letters;
  for (std::size_t i = 1; i < request.operands().size(); ++i) {
    words.push_back(word_operand(request.operands()[i]));
    letters.add(Letters(words.back()));
  }
  const Automaton automaton = load_operand(request, letters);
  std::optional<std::string> first_rejected;
  for (const std::string& word : words) {
    const bool is_accepted = accepts(automaton, word, request.work());
    if (!is_accepted && !first_rejected) first_rejected = word;
    if (!request.wants_json())
      request.print(show_word(word) + (is_accepted ? ": accepted" : ": rejected"));
  }
  if (request.wants_json()) request.print(decision_json(!first_rejected, first_rejected));
  return first_rejected ? no : yes;
}

}  // namespace kleene::workbench
