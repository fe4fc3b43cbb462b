// empty, equiv and subset: each is true unless a word refutes it.
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

int answer(Request& request, const std::optional<std::string>& witness,
           const std::string& sentence) {
  request.print(request.wants_json() ? decision_json(!witness, witness) : sentence);
  return witness ? no : yes;
}

}  // namespace

std::string decision_json(bool result, const std::optional<std::string>& witness,
                          const std::string& more) {
  return std::string("{\"result\": ") + (result ? "true" : "false") +
         ", \"witness\": " + (witness ? json_string(*witness) : "null") +
         (more.empty() ? "" : ", " + more) + "}";
}

std::string json_list(const std::vector<std::string>& items) {
  std::string list;
  for (const std::string& item : items) list += (list.empty() ? "" : ", ") + item;
  return "[" + list + "]";
}

int run_empty(Request& request) {
  const std::optional<std::string> word = shortest_word(load_operand(request), request.work());
  return answer(request, word,
                word ? "no: it accepts " + show_word(*word) : "yes: it accepts no word");
}

int run_equiv(Request& request) {
  const std::vector<Automaton> both = load_operands(request, 2);
  const std::optional<std::string> word = separating_word(both[0], both[1], request.work());
  if (!word) return answer(request, word, "yes: they accept the same words");
  const bool in_first = accepts(both[0], *word, {.max_states = request.work().max_states});
  return answer(request, word,
                std::string("no: only the ") + (in_first ? "first" : "second") + " accepts " +
                    show_word(*word));
}

int run_subset(Request& request) {
  const std::vector<Automaton> both = load_operands(request, 2);
  const std::optional<std::string> word = word_only_in(both[0], both[1], request.work());
  return answer(request, word,
                word ? "no: only the first accepts " + show_word(*word)
                     : "yes: the second accepts every word that the first does");
}

}  // namespace kleene::workbench
