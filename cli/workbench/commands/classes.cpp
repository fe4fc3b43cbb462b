// `kleene classes X`: the Myhill-Nerode classes, and a triangular table of the suffixes that
// separate them.
#include "workbench/commands/answers.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/io/text.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {
namespace {

std::string name_of(const NerodeClass& found) { return "[" + display_word(found.member) + "]"; }

std::string as_json(const NerodeClass& found) {
  std::vector<std::string> suffixes;
  suffixes.reserve(found.suffixes.size());
  for (const std::string& suffix : found.suffixes) suffixes.push_back(json_string(suffix));
  return "{\"member\": " + json_string(found.member) +
         ", \"accepted\": " + (found.accepted ? "true" : "false") +
         ", \"expression\": " + (found.expression ? json_string(*found.expression) : "null") +
         ", \"suffixes\": " + json_list(suffixes) + "}";
}

}  // namespace

int run_classes(CommandContext& context) {
  const std::vector<NerodeClass> classes =
      nerode_classes(load_operand(context), context.syntax(), context.work());
  if (context.wants_json()) {
    std::vector<std::string> items;
    items.reserve(classes.size());
    for (const NerodeClass& found : classes) items.push_back(as_json(found));
    context.print("{\"classes\": " + json_list(items) + "}");
    return exit_yes;
  }

  context.print(counted(classes.size(), "class", "es") + ":");
  Rows rows;
  for (const NerodeClass& found : classes) {
    rows.push_back({name_of(found), found.accepted ? "accepted" : "rejected",
                    found.expression.value_or("(its expression is too long)")});
  }
  for (const std::string& line : aligned(rows)) context.print("  " + line);
  if (classes.size() == 1) return exit_yes;

  context.print("\nThe suffix that separates each pair:");
  rows.clear();
  std::vector<std::string> footer{""};
  for (std::size_t i = 1; i < classes.size(); ++i) {
    rows.push_back({name_of(classes[i])});
    for (const std::string& suffix : classes[i].suffixes)
      rows.back().push_back(display_word(suffix));
    footer.push_back(name_of(classes[i - 1]));
  }
  rows.push_back(footer);
  for (const std::string& line : aligned(rows)) context.print("  " + line);
  return exit_yes;
}

}  // namespace kleene::workbench
