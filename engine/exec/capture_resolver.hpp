// Finds the capture groups of a match whose span is already known. The groups are given by the most
// preferred path through the NFA that reads exactly that span.
//
// The method joins a one-pass DFA with bounded backtracking. From an NFA state, mostly just one
// path can read the next byte. These paths, and the slots that they save, are entered in a table as
// they are needed, so the resolver runs like a DFA. Where several paths lead on, it takes the
// preferred one and backtracks if that fails. Pike's VM takes over if there is too much
// backtracking, if the table is full, or if the two neighbouring bytes cannot decide an assertion.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/visited_states.hpp"
#include "exec/input.hpp"
#include "exec/pike_vm.hpp"
#include "exec/program.hpp"

namespace kleene::detail {

class CaptureResolver {
 public:
  /// `slot_count` is two for each group, group 0 included. The program must outlive this object.
  CaptureResolver(const Program& program, std::size_t slot_count);

  /// The slots of a match (see thompson.hpp), valid until the next call. A slot that the path does
  /// not save holds `nowhere`.
  std::span<const std::size_t> find(Input& input, Span match);

 private:
  /// An entry of the table. If just one path leads on and it saves nothing, this is the offset of
  /// the next row. Otherwise it is `paths_tag` plus the index of the first Path, or one of the
  /// three values below.
  using Transition = std::uint32_t;
  static constexpr Transition paths_tag = 1U << 31U;
  static constexpr Transition no_path = ~Transition{0} - 2;    // the letter cannot be read here
  static constexpr Transition undecided = ~Transition{0} - 1;  // Pike's VM has to take over
  static constexpr Transition not_built = ~Transition{0};

  /// A way from a row's NFA state, through edges that read nothing, over one letter to `row`.
  struct Path {
    Transition row;
    std::uint32_t first_save, end_save;  // in saves_
    bool has_alternative;                // whether the next Path is to be tried if this one fails
  };
  /// What a row of the table stands for.
  struct Row {
    StateId state;
    LookContext behind;
  };
  /// An alternative to come back to.
  struct Choice {
    Transition path;
    std::size_t position;
    std::size_t undo_size;
  };
  /// A slot's earlier value, to be restored when backtracking.
  struct Undo {
    std::uint32_t slot;
    std::size_t value;
  };

  bool run_table(const Input& input, Span match);
  Transition backtrack(std::size_t& position);
  Transition follow(Transition path, std::size_t position);
  Transition row_for(StateId state, LookContext behind);
  Transition build(Transition row, Letter column);
  [[nodiscard]] bool is_full() const;

  const Nfa* nfa_;
  TextFormat format_;
  std::size_t budget_;
  Alphabet alphabet_;
  std::array<LookContext, look_context_count> context_classes_;
  DfaTable byte_classes_;  // has no states; only maps bytes to letters
  Letter width_;  // a column for each letter, then one for accepting before each LookContext

  std::vector<Transition> transitions_;
  std::vector<Row> rows_;
  std::unordered_map<std::size_t, Transition> row_index_;
  std::array<Transition, look_context_count> starts_{};
  std::vector<Path> paths_;
  std::vector<std::uint32_t> saves_;  // the slots that the paths save
  VisitedStates seen_;

  std::vector<std::size_t> slots_;
  std::vector<Choice> choices_;
  std::vector<Undo> undo_;
  PikeVm pike_vm_;
};

}  // namespace kleene::detail
