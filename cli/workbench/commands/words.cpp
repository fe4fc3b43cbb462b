// `kleene words X`: the first words of the language by length, and how many it has.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_words(CommandContext& context) {
  const std::size_t count = cli::parse_number(context.option("count").value_or("20"), "count");
  WordList list = list_words(load_operand(context), count, context.work());
  if (context.wants_json()) {
    for (std::string& word : list.first) word = json_string(word);
    context.print("{\"words\": " + json_list(list.first) +
                  ", \"finite\": " + (list.is_finite ? "true" : "false") +
                  ", \"total\": " + (list.total ? std::to_string(*list.total) : "null") + "}");
    return exit_yes;
  }
  for (const std::string& word : list.first) context.print(display_word(word));
  context.print(!list.is_finite ? "(infinitely many words)"
                : list.total    ? "(finite: " + counted(*list.total, "word") + ")"
                                : "(finite: more than 10^19 words)");
  return exit_yes;
}

}  // namespace kleene::workbench
