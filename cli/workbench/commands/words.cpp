#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_words(Request& request) {
  const std::size_t count = cli::parse_number(request.option("count").value_or("20"), "count");
  WordList list = list_words(load_operand(request), count, request.work());
  if (request.wants_json()) {
    for (std::string& word : list.first) word = json_string(word);
    request.print("{\"words\": " + json_list(list.first) +
                  ", \"finite\": " + (list.is_finite ? "true" : "false") +
                  ", \"total\": " + (list.total ? std::to_string(*list.total) : "null") + "}");
    return yes;
  }
  for (const std::string& word : list.first) request.print(show_word(word));
  request.print(!list.is_finite ? "(infinitely many words)"
                : list.total    ? "(finite: " + counted(*list.total, "word") + ")"
                                : "(finite: more than 10^19 words)");
  return yes;
}

}  // namespace kleene::workbench
