// Finds the groups of a match whose span is known: the most preferred path through the NFA that
// reads exactly that span.
//
// For a state and the next letter, few paths lead on, and mostly just one. They are tabulated as
// they are needed, so the walk runs as a DFA does and backtracks only where there was a real
// choice. If it backtracks too much or meets an assertion that it cannot settle, the simulation
// takes over.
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
  CaptureResolver(const Program& program, std::size_t slot_count);

  /// The slots (see thompson.hpp) until the next call; `nowhere` for those that the path avoids.
  std::span<const std::size_t> find(Input& input, Span match);

 private:
  /// A row's offset if there is one way on and it saves nothing; else `paths_tag` and an index.
  using Transition = std::uint32_t;
  static constexpr Transition paths_tag = 1U << 31U;
  static constexpr Transition no_path = ~Transition{0} - 2;
  static constexpr Transition undecided = ~Transition{0} - 1;
  static constexpr Transition not_built = ~Transition{0};

  struct Path {
    Transition row;
    std::uint32_t first_save, end_save;  // in saves_
    bool has_alternative;                // the next Path
  };
  struct Row {
    StateId state;
    LookContext behind;
  };
  struct Choice {
    Transition path;
    std::size_t position;
    std::size_t undo_size;
  };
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
  DfaTable byte_classes_;
  Letter width_;  // a column for each letter, then one for accepting before each LookContext

  std::vector<Transition> transitions_;
  std::vector<Row> rows_;
  std::unordered_map<std::size_t, Transition> row_index_;
  std::array<Transition, look_context_count> starts_{};
  std::vector<Path> paths_;
  std::vector<std::uint32_t> saves_;
  VisitedStates seen_;

  std::vector<std::size_t> slots_;
  std::vector<Choice> choices_;
  std::vector<Undo> undo_;
  PikeVm pike_vm_;
};

}  // namespace kleene::detail
