// Writes the workbench's own `.fa` format.
#include <algorithm>
#include <vector>

#include "workbench/formats/formats.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// A larger alphabet is written as a class.
constexpr std::size_t max_listed_letters = 64;

// Whether the reader would misjudge where the name ends: it has a comma outside brackets, or a
// bracket that is not closed.
bool would_be_split(std::string_view name) {
  std::size_t depth = 0;
  for (const char c : name) {
    if (c == ',' && depth == 0) return true;
    if (c == '{' || c == '(' || c == '[') ++depth;
    if ((c == '}' || c == ')' || c == ']') && depth > 0) --depth;
  }
  return depth > 0;
}

bool all_states_have_moves(const Automaton& automaton) {
  std::vector<bool> has_move(automaton.size());
  for (const auto [from, label, to] : automaton.moves()) has_move[from] = has_move[to] = true;
  return std::find(has_move.begin(), has_move.end(), false) == has_move.end();
}

}  // namespace

std::string fa_name(const std::string& name) {
  const bool is_plain = !name.empty() && name.front() != '#' && !has_space_or_control(name) &&
                        name.find_first_of("\":") == std::string::npos && !would_be_split(name);
  return is_plain ? name : quote(name);
}

void write_fa(const Automaton& automaton, Sink& out) {
  // The reader takes a lone `{p}` in a list for a set, unless a move has that state. So such a name
  // is quoted if there are no moves.
  const auto name = [&](Automaton::State state) {
    if (!automaton.has_names()) return automaton.name(state);
    const std::string text = automaton.name(state);
    const bool looks_like_set = automaton.moves().empty() && (text.starts_with('{') || text == "∅");
    return looks_like_set ? quote(text) : fa_name(text);
  };

  out << "alphabet:";
  if (automaton.alphabet().size() > max_listed_letters) {
    out << " " << MoveLabel(automaton.alphabet()).text();
  } else {
    for (const std::string& letter : automaton.alphabet().each())
      out << " " << MoveLabel(letter).text();
  }
  if (!all_states_have_moves(automaton)) {
    out << "\nstates:";
    for (Automaton::State state = 0; state < automaton.size(); ++state) out << " " << name(state);
  }
  out << "\nstart: " << name(automaton.start()) << "\naccept:";
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) out << " " << name(state);
  }
  out << "\n";

  std::vector<std::string> labels;
  for (const MoveLabel& label : automaton.labels()) labels.push_back(" " + label.text() + " ");
  for (const auto [from, label, to] : automaton.moves()) {
    out << name(from) << labels[label] << name(to) << "\n";
  }
}

}  // namespace kleene::workbench
