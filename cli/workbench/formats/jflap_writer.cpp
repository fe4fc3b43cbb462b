// Writes the XML format of JFLAP 6 and 7. JFLAP needs a position for each state, so this file also
// lays the states out.
#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "workbench/formats/formats.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

using State = Automaton::State;

// In JFLAP's pixels. A state is 40 wide.
constexpr std::size_t margin = 80;
constexpr std::size_t spacing = 130;

struct Point {
  std::size_t x = 0, y = 0;
};

// Places the states breadth first: a column for each distance from the start, and a last column for
// the unreachable states. A state with x = 0 is not placed yet.
std::vector<Point> layout(const Automaton& automaton) {
  std::vector<std::vector<State>> targets(automaton.size());
  for (const auto [from, label, to] : automaton.moves()) targets[from].push_back(to);
  std::vector<Point> points(automaton.size());
  std::size_t x = margin;
  // Every other column is lower, so that an arrow over two columns misses the state between.
  const auto put = [&](State state, std::size_t row) {
    points[state] = {x, margin + row * spacing + (x / spacing % 2) * spacing / 2};
  };
  put(automaton.start(), 0);
  for (std::vector<State> column{automaton.start()}; !column.empty();) {
    x += spacing;
    std::vector<State> next;
    for (const State state : column) {
      for (const State target : targets[state]) {
        if (points[target].x != 0) continue;
        put(target, next.size());
        next.push_back(target);
      }
    }
    column = std::move(next);
  }
  std::size_t row = 0;
  for (State state = 0; state < automaton.size(); ++state) {
    if (points[state].x == 0) put(state, row++);
  }
  return points;
}

std::string letter(char32_t code) {
  Letters one;
  one.add({code, code});
  return one.each().front();
}

// A class becomes one label for each of its ranges. JFLAP takes any `[` for the start of a range,
// so the letter `[` is written as the range from `[` to `[`.
std::vector<std::string> written_labels(const MoveLabel& label) {
  if (!label.is_class()) return {label.word() == "[" ? "[[-[]" : label.word()};
  std::vector<std::string> texts;
  for (const auto [first, last] : label.letters().ranges()) {
    texts.push_back(first == last && first != '[' ? letter(first)
                                                  : "[" + letter(first) + "-" + letter(last) + "]");
  }
  return texts;
}

bool fits_xml(std::string_view text) {
  const auto is_forbidden = [](unsigned char c) {
    return c < ' ' && c != '\t' && c != '\n' && c != '\r';
  };
  return std::ranges::none_of(text, is_forbidden) &&
         text.find("\uFFFE") == std::string_view::npos &&
         text.find("\uFFFF") == std::string_view::npos;
}

}  // namespace

void write_jflap(const Automaton& automaton, Sink& out, const Work& work) {
  std::vector<std::vector<std::string>> labels;
  for (const MoveLabel& label : automaton.labels()) {
    // JFLAP cannot read a longer word that holds `[`, so such words are split into letters.
    if (label.word() != "[" && label.word().find('[') != std::string::npos) {
      write_jflap(split_words(automaton, work), out, work);
      return;
    }
    labels.push_back(written_labels(label));
    if (!std::ranges::all_of(labels.back(), fits_xml)) {
      throw std::runtime_error("a JFLAP file cannot hold the control characters of the label " +
                               quote_excerpt(label.text()) + "; --alphabet narrows a class");
    }
  }

  out << "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
         "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
  const std::vector<Point> points = layout(automaton);
  for (State state = 0; state < automaton.size(); ++state) {
    out << "\t\t<state id=\"" << std::to_string(state) << "\" name=\""
        << xml_text(automaton.name(state)) << "\"><x>" << std::to_string(points[state].x)
        << ".0</x><y>" << std::to_string(points[state].y) << ".0</y>"
        << (state == automaton.start() ? "<initial/>" : "")
        << (automaton.is_accepting(state) ? "<final/>" : "") << "</state>\n";
  }
  for (const auto [from, label, to] : automaton.moves()) {
    for (const std::string& text : labels[label]) {
      out << "\t\t<transition><from>" << std::to_string(from) << "</from><to>" << std::to_string(to)
          << "</to>" << (text.empty() ? "<read/>" : "<read>" + xml_text(text) + "</read>")
          << "</transition>\n";
    }
  }
  out << "\t</automaton>\n</structure>\n";
}

}  // namespace kleene::workbench
