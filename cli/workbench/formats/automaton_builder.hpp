// The part that all file readers share. A reader parses its own syntax, and passes the states and
// moves that it finds to an AutomatonBuilder.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/formats/formats.hpp"

namespace kleene::workbench {

/// Builds an Automaton from a file. It looks states up by name, enforces the budget, and reports
/// mistakes with the file's name and line.
///
/// While the file is read, a State is an index in the order of first mention. `finish` renumbers
/// the states as `assign_number` has ordered them.
class AutomatonBuilder {
 public:
  using State = Automaton::State;
  using ParseLabels = std::function<std::vector<MoveLabel>()>;

  explicit AutomatonBuilder(const SourceFile& source);

  /// Sets the line number that messages give from now on; 0 for none.
  void set_line(std::size_t line) { line_ = line; }
  [[noreturn]] void fail(std::string_view cause, ErrorKind kind = ErrorKind::syntax) const;
  void warn(std::string_view message) const;
  /// Fails if the text is too long. Call it on each name, label and alphabet before parsing that.
  void check_length(std::string_view text) const;

  [[nodiscard]] std::optional<State> find(std::string_view key) const;
  /// Returns the state with this key, and adds it if it is new. The key is also its name.
  State state(std::string_view key);
  /// Gives a state a name other than its key. No state can be looked up afterwards.
  void rename(State state, std::string name);
  /// Gives the state the next number in the finished automaton, unless it has one. The states that
  /// never get one follow in the order of first mention.
  void assign_number(State state);
  /// Like `assign_number`, for a state in the file's own list of states. That list must be numbered
  /// first, and `finish` fails if a state is missing from it.
  void declare_state(State state) {
    assign_number(state);
    declared_count_ = numbered_count_;
  }

  void add_start(State state) { starts_.insert(state); }
  void set_accepting(State state) { accepting_[state] = true; }
  /// Adds a move for each label that `parse` returns. The labels are cached by `text`, so `parse`
  /// is called only once for each different text.
  void add_moves(State from, std::string_view text, State to, const ParseLabels& parse);
  /// Adds to the alphabet that the file declares. Once it has declared one, `finish` fails if a
  /// move reads a letter outside it.
  void declare_letters(const Letters& letters);
  /// Adds letters to the automaton's alphabet without restricting the moves.
  void add_letters(const Letters& letters) { extra_letters_.add(letters); }

  /// If there are several start states, it adds a new one with ε-moves to them. If there is none,
  /// it fails with `start_hint`, which tells the user how to name one in this format.
  Automaton finish(std::string_view start_hint) &&;

 private:
  struct LabelSpan {
    std::uint32_t begin, end;  // in labels_
  };

  /// As `file:line: `.
  [[nodiscard]] std::string location() const;
  /// The slot that holds the key's state, or else the free slot where it belongs.
  [[nodiscard]] std::size_t slot_of(std::string_view key) const;
  void check_states();
  void check_alphabet();

  const SourceFile* source_;
  std::size_t line_ = 0;

  // Deques grow without copying, and free their memory as `finish` empties them.
  std::deque<std::string> names_;
  std::deque<std::size_t> state_lines_;  // where each state is first mentioned
  // A hash table from names to states, with linear probing. A std::unordered_map would take three
  // times the memory.
  std::vector<State> slots_;
  std::vector<State> numbers_;  // each state's number in the finished automaton
  State numbered_count_ = 0;
  State declared_count_ = 0;
  std::vector<bool> accepting_;
  std::set<State> starts_;

  std::optional<Letters> alphabet_;
  Letters extra_letters_;
  std::vector<MoveLabel> labels_;
  std::vector<std::size_t> label_lines_;
  std::map<std::string, LabelSpan, std::less<>> labels_of_text_;
  std::size_t label_weight_ = 0;  // the memory of the labels, counted in moves
  std::deque<Automaton::Move> moves_;
};

}  // namespace kleene::workbench
