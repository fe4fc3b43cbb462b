// A backtracking matcher, for patterns with back-references, which no automaton can match.
//
// It runs a BacktrackProgram depth first. A stack holds the choices that are still open, and the
// old values of the registers that have been written since each. On failure it pops back to the
// latest choice.
//
// Plain backtracking can reach one state in exponentially many ways. So once a line has taken many
// steps, the matcher memoizes: it remembers each state from which it has failed, and does not try
// that state again. A state is an instruction, a position and the registers that can still matter.
// That makes the time polynomial, but the degree grows with the number of referenced groups, and
// the problem is NP-hard. So there is a limit on steps too, and reaching it is an error.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/search_config.hpp"
#include "exec/backtrack_program.hpp"
#include "exec/failure_memo.hpp"
#include "exec/input.hpp"
#include "exec/settings.hpp"

namespace kleene::detail {

/// One thread's matcher for one program.
class Backtracker {
 public:
  /// `pattern` is quoted in errors. It, the program and the input must outlive this object.
  Backtracker(const BacktrackProgram& program, std::string_view pattern, Input& input,
              const Settings& settings, std::size_t max_steps);

  /// Starts on a line of the input, or on the whole text if it is not searched by lines. All
  /// searches of it share one limit on steps.
  void start_line(Span line);

  /// The leftmost match in the line that starts from `first` to `last`, both included. `kind` is
  /// `leftmost_first` or `leftmost_longest`. Throws StepLimitError, or Error if the stack outgrows
  /// the memory budget.
  std::optional<Span> find(std::size_t first, std::size_t last, MatchKind kind);

  /// The registers of the last match.
  [[nodiscard]] std::span<const std::size_t> registers() const { return matched_registers_; }

 private:
  struct State {
    Address address;
    std::size_t position;
  };

  /// An entry of the stack.
  struct Frame {
    enum class Kind : std::uint8_t {
      choice,         ///< Go on at `address` and `position`.
      shorter_run,    ///< The greedy run at `address` may give back its text down to `other`.
      longer_run,     ///< The lazy run at `address` has read `other` letters, and may read more.
      later_start,    ///< The look-behind at `address` may start later, up to `other`.
      sub_match,      ///< The sub-match that `address` has entered has no choice left.
      failure,        ///< Everything from this state on has been tried.
      restore,        ///< The register `address` held `position`.
      restore_group,  ///< It did, and the register after it held `other`.
    };

    Kind kind;
    Address address;
    std::size_t position;
    std::size_t other;

    [[nodiscard]] bool restores() const { return kind >= Kind::restore; }
  };

  void find_possible_starts();
  [[nodiscard]] std::size_t next_start(std::size_t position, std::size_t last) const;
  std::size_t match_from(std::size_t start, MatchKind kind);

  // Each of these moves the state on, or returns false if it fails.
  bool execute(const Instruction& instruction, State& state);
  bool backtrack(State& state);
  bool resume(const Frame& frame, State& state);
  bool choose(const Instruction& instruction, State& state);
  bool read_run(const Instruction& run, State& state);
  bool give_back(const Instruction& run, State& state, std::size_t floor);
  bool read_lazily(const Instruction& run, State& state, std::size_t count);
  bool read_automaton(const Dfa& dfa, State& state);
  bool read_reference(const Instruction& reference, State& state);
  bool read_in_any_case(std::string_view captured, State& state);
  bool look_behind(Count length, State& state);
  bool start_behind(State& state, std::size_t last);
  bool leave_sub_match(State& state);

  [[nodiscard]] std::size_t letter_length(const LetterClass& letters, std::size_t position) const;
  std::size_t skip_letters(const LetterClass& letters, std::size_t& position, std::size_t most);
  std::size_t end_of_longest_run(std::uint32_t class_index, std::size_t from);
  [[nodiscard]] bool may_match(Address address, std::size_t position) const;
  [[nodiscard]] ByteSet bytes_after_run(Address run, std::size_t first_end) const;
  [[nodiscard]] bool is_inside_character(std::size_t position) const;
  [[nodiscard]] Decoded character_in(std::string_view text, std::size_t position) const;
  bool holds(Assertion assertion, std::size_t position);
  void push(Frame::Kind kind, Address address, std::size_t position, std::size_t other = 0);
  void undo(const Frame& frame);
  void grow_stack();

  bool is_untried(State state);
  bool consult_memo(State state);
  void remember_failure(State state);
  FailureMemo::Key key_of(State state);

  void spend(std::size_t steps) { steps_left_ -= static_cast<std::int64_t>(steps); }
  [[nodiscard]] std::string quoted_pattern() const;
  [[noreturn]] void fail_at_step_limit() const;

  const BacktrackProgram* program_;
  const Instruction* code_;
  std::string_view pattern_;
  Input* input_;
  Settings settings_;
  std::size_t max_steps_;

  // Sets of LookContexts, as bits, by byte: the byte's own context, and those after which a match
  // can start with it.
  std::array<std::uint8_t, byte_values> context_bit_{};
  std::array<std::uint8_t, byte_values> starts_after_{};

  std::string_view text_;  // up to the end of the line
  std::size_t line_begin_ = 0;
  std::int64_t steps_left_ = 0;
  std::vector<Span> last_runs_;  // by class: the last longest run of it in this line
  std::vector<Frame> stack_;
  std::size_t depth_ = 0;  // how many frames are in use
  std::vector<std::size_t> registers_;
  std::vector<std::size_t> matched_registers_;
  bool is_unwound_ = false;  // whether the stack is empty and no register is set

  FailureMemo memo_;
  std::vector<std::size_t> key_;
  std::int64_t memoizes_below_ = 0;  // in steps left
  std::size_t failures_since_hit_ = 0;
  std::size_t memo_trial_ = 0;  // how many of those make the memo pause
};

}  // namespace kleene::detail
