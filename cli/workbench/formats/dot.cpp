// Writes an automaton in Graphviz's DOT language. Nodes are identified by their numbers. A state's
// name appears only as a quoted label, so it cannot change the graph.
#include <algorithm>
#include <tuple>
#include <vector>

#include "workbench/formats/formats.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

constexpr std::size_t max_class_width = 32;
// Graphviz refuses strings of more than 16 KiB.
constexpr std::size_t max_string_length = 2000;
// A longer name makes a circle huge, and gets a rounded box.
constexpr std::size_t max_circled_name = 5;
// More letters than this on one arrow are drawn as a class.
constexpr std::size_t max_drawn_letters = 8;

// Graphviz's layered layout takes half a second for 128 tangled arrows, and minutes for 512. A
// larger graph asks for the spring layout of `neato`.
constexpr std::size_t max_layered_arrows = 150;

// Quotes a label. Graphviz would interpret backslashes and entities such as &lt;, so both are
// escaped.
std::string dot_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : without_controls(shortened(text, max_string_length))) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
    if (c == '&') out += "amp;";
    if (out.ends_with("\uFFFE") || out.ends_with("\uFFFF")) out.back() = '\xBD';  // U+FFFD
  }
  return out + "\"";
}

std::string drawn_word(const std::string& word) {
  if (word == " ") return "␣";
  const bool is_easily_missed = word == "." || word == "-" || word == "_";
  return is_easily_missed || word.find(',') != std::string::npos ? quote(word) : display_word(word);
}

// All labels between two states go on one arrow.
std::string arrow_label(const std::vector<const MoveLabel*>& labels) {
  Letters letters;
  std::vector<std::string> items;
  for (const MoveLabel* label : labels) {
    if (label->is_class() || count_characters(label->word()) == 1) {
      letters.add(label->letters());
    } else {
      items.push_back(drawn_word(label->word()));
    }
  }
  if (letters.size() > max_drawn_letters) {
    items.push_back(shortened(MoveLabel(letters).text(), max_class_width));
  } else {
    for (const std::string& letter : letters.each()) items.push_back(drawn_word(letter));
  }
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return text;
}

}  // namespace

void write_dot(const Automaton& automaton, Sink& out) {
  bool has_long_name = false;
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    has_long_name |= count_characters(automaton.name(state)) > max_circled_name;
  }
  out << "digraph automaton {\n  rankdir=LR;\n"
      << "  node [fontname=\"Helvetica,Arial,sans-serif\", "
      << (has_long_name ? "shape=box, style=rounded" : "shape=circle") << "];\n"
      << "  edge [fontname=\"Helvetica,Arial,sans-serif\", arrowsize=0.8];\n"
      << "  start [shape=point, style=invis, width=0];\n";
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    const char* double_line = has_long_name ? ", peripheries=2" : ", shape=doublecircle";
    out << "  " << std::to_string(state) << " [label=" << dot_string(automaton.name(state))
        << (automaton.is_accepting(state) ? double_line : "") << "];\n";
  }
  out << "  start -> " << std::to_string(automaton.start()) << ";\n";

  std::vector<Automaton::Move> moves(automaton.moves().begin(), automaton.moves().end());
  std::sort(moves.begin(), moves.end(), [](const auto& a, const auto& b) {
    return std::tie(a.from, a.to, a.label) < std::tie(b.from, b.to, b.label);
  });
  std::size_t arrows = 0;
  for (auto move = moves.begin(); move != moves.end(); ++arrows) {
    const Automaton::Move first = *move;
    std::vector<const MoveLabel*> labels;
    for (; move != moves.end() && move->from == first.from && move->to == first.to; ++move) {
      labels.push_back(&automaton.labels()[move->label]);
    }
    out << "  " << std::to_string(first.from) << " -> " << std::to_string(first.to)
        << " [label=" << dot_string(arrow_label(labels)) << "];\n";
  }
  if (arrows > max_layered_arrows) out << "  layout=neato;\n  overlap=false;\n";
  out << "}\n";
}

}  // namespace kleene::workbench
