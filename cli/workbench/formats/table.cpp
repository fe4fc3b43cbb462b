// Writes the transition table: a row for each state and a column for each label. → marks the start,
// and * the accepting states.
#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>

#include "workbench/formats/formats.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

// A Unicode class has hundreds of ranges.
constexpr std::size_t max_heading_width = 24;

// The cells are held as strings, each of which takes as much memory as this many moves.
constexpr std::size_t moves_per_cell = 4;

// Cells repeat the names of their targets, and the text is held twice: as cells, and as lines. So
// the names may take only this many bytes for each move of the budget.
constexpr std::size_t name_bytes_per_move = 8;

std::string heading_of(const MoveLabel& label) {
  return label.is_class() ? shortened(label.text(), max_heading_width) : display_word(label.word());
}

}  // namespace

void write_table(const Automaton& automaton, Sink& out, const Work& work) {
  // The columns are sorted by their letters, with ε last.
  const auto before = [](const MoveLabel& a, const MoveLabel& b) {
    if (a.is_epsilon() != b.is_epsilon()) return b.is_epsilon();
    return std::tie(a.letters(), a.word()) < std::tie(b.letters(), b.word());
  };
  std::map<MoveLabel, std::size_t, decltype(before)> columns;
  std::vector<bool> is_used(automaton.labels().size());
  for (const Automaton::Move& move : automaton.moves()) is_used[move.label] = true;
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    if (is_used[i] || !automaton.labels()[i].is_epsilon()) columns[automaton.labels()[i]];
  }
  if ((columns.size() + 2) * automaton.size() > work.max_moves() / moves_per_cell) {
    throw std::runtime_error("a table of " + counted(automaton.size(), "row") + " and " +
                             counted(columns.size(), "column") + " is too large; try --to fa");
  }

  Rows rows(1, {"", ""});
  for (auto& [label, column] : columns) {
    column = rows.front().size();
    rows.front().push_back(heading_of(label));
  }
  for (Automaton::State state = 0; state < automaton.size(); ++state) {
    std::vector<std::string>& row = rows.emplace_back(columns.size() + 2, "-");
    row[0] = std::string(state == automaton.start() ? "→" : " ") +
             (automaton.is_accepting(state) ? "*" : "");
    row[1] = fa_name(automaton.name(state));
  }
  std::vector<std::size_t> column_of(is_used.size());
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    if (is_used[i]) column_of[i] = columns.at(automaton.labels()[i]);
  }
  // A cell shows `-` until its first target replaces that. Later targets follow after commas.
  std::vector<bool> is_filled(automaton.size() * rows.front().size());
  std::size_t name_bytes = 0;
  for (const auto [from, label, to] : automaton.moves()) {
    name_bytes += rows[to + 1][1].size();
    if (name_bytes > name_bytes_per_move * work.max_moves()) {
      throw std::runtime_error("the names in the table are too long together; try --to fa");
    }
    std::string& cell = rows[from + 1][column_of[label]];
    auto filled = is_filled[from * rows.front().size() + column_of[label]];
    cell.resize(filled ? cell.size() : 0);
    cell += (filled ? "," : "") + rows[to + 1][1];
    filled = true;
  }
  for (const std::string& line : aligned(rows)) out << line << "\n";
}

}  // namespace kleene::workbench
