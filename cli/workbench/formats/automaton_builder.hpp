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

/// An automaton while a file is read: it numbers states by their names, holds the file to the
/// budget, and says where a mistake is.
class AutomatonBuilder {
 public:
  using State = Automaton::State;
  using ParseLabels = std::function<std::vector<MoveLabel>()>;

  explicit AutomatonBuilder(const SourceFile& source);

  /// The line that messages name from now on; 0 for none.
  void set_line(std::size_t line) { line_ = line; }
  [[noreturn]] void fail(std::string_view cause, ErrorKind kind = ErrorKind::syntax) const;
  void warn(std::string_view message) const;
  /// For each name, label and alphabet, before it is taken apart into letters.
  void check_length(std::string_view text) const;

  [[nodiscard]] std::optional<State> find(std::string_view key) const;
  /// The state with this key, which is new if need be. The key is also its name.
  State state(std::string_view key);
  /// Gives a state a name other than its key. No state can be looked up afterwards.
  void rename(State state, std::string name);
  /// States are numbered in the order of these calls. The others follow in that of their mention.
  void assign_number(State state);
  /// The same for the file's own list of states, which must come first, and must hold them all.
  void declare_state(State state) {
    assign_number(state);
    declared_count_ = numbered_count_;
  }

  void add_start(State state) { starts_.insert(state); }
  void set_accepting(State state) { accepting_[state] = true; }
  /// A move for each label that `parse` gives. It is called once for each different text.
  void add_moves(State from, std::string_view text, State to, const ParseLabels& parse);
  /// From now on the file has an alphabet of its own, which all labels must keep to.
  void declare_letters(const Letters& letters);
  /// Adds letters that no move need read.
  void add_letters(const Letters& letters) { extra_letters_.add(letters); }

  /// Several start states get a new one before them. `start_hint` says how the format names one.
  Automaton finish(std::string_view start_hint) &&;

 private:
  struct LabelSpan {
    std::uint32_t begin, end;  // in labels_
  };

  [[nodiscard]] std::string location() const;
  [[nodiscard]] std::size_t slot_of(std::string_view key) const;
  void check_states();
  void check_alphabet();

  const SourceFile* source_;
  std::size_t line_ = 0;

  std::deque<std::string> names_;  // deques grow without copying, and shrink as they are used up
  std::deque<std::size_t> state_lines_;
  std::vector<State>
      slots_;  // a hash table of states; a std::unordered_map takes thrice the memory
  std::vector<State> numbers_;
  State numbered_count_ = 0;
  State declared_count_ = 0;
  std::vector<bool> accepting_;
  std::set<State> starts_;

  std::optional<Letters> alphabet_;
  Letters extra_letters_;
  std::vector<MoveLabel> labels_;
  std::vector<std::size_t> label_lines_;
  std::map<std::string, LabelSpan, std::less<>> labels_of_text_;
  std::size_t label_weight_ = 0;
  std::deque<Automaton::Move> moves_;
};

}  // namespace kleene::workbench
