// The instructions that the backtracker runs for a pattern with back-references.
//
// The program is Thompson's construction written as code, over characters instead of bytes. A
// repeat of one class is a single instruction. Look-arounds and atomic groups are sub-matches: the
// code between an `enter` and its `leave`, of which only the first success counts.
//
//   (a|bc)\1    0 save open(1)    3 jump 6      6 close 1
//               1 branch 4        4 letter b    7 reference 1
//               2 letter a        5 letter c    8 match
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/thompson.hpp"
#include "kleene/options.hpp"
#include "simd/byte_set.hpp"
#include "syntax/ast.hpp"
#include "unicode/properties.hpp"

namespace kleene::detail {

/// An index into a program's instructions.
using Address = std::uint32_t;
/// A register holds a position of the text, or `nowhere`.
using Register = std::uint32_t;

/// A set of characters, split by how the backtracker tests them.
struct LetterClass {
  ByteSet single_bytes;
  CharSet multibyte;  ///< If there are any, `single_bytes` has only ASCII.
  ByteSet first_bytes;
};

struct Instruction {
  enum class Op : std::uint8_t {
    letter,         ///< Reads a member of the class `operand`.
    run,            ///< Reads `count` members of the class `operand`.
    automaton,      ///< Reads a word of the DFA `operand`, the longest first.
    reference,      ///< Reads the text between the register `operand` and the one after it.
    assertion,      ///< Tests the assertion whose code is `operand`.
    branch,         ///< Tries the next instruction, then `target`; the other way round if lazy.
    jump,           ///< Goes to `target`.
    save,           ///< Puts the position in the register `operand`.
    close,          ///< Sets the group at `operand`, which began at the register `target`.
    exit_if_empty,  ///< Goes to `target` if the position is that in the register `operand`.
    enter_atomic,   ///< These three begin a sub-match. `target` comes after its `leave`.
    enter_positive,
    enter_negative,
    step_back,  ///< Moves back by `count` bytes, the most first.
    arrive,     ///< Fails unless the position is that in the register `operand`.
    leave,
    match,
  };

  Op op = Op::match;
  bool ignore_case = false;  // of a reference
  bool gives_back = true;    // of a greedy run: whether a shorter run could lead to a match
  std::uint32_t operand = 0;
  Address target = 0;
  Count count;
  /// Which of the program's `variables` may be read from here on, before they are written.
  std::uint64_t live = 0;
  /// Matching from here on fails unless the next byte is one of these, or there is none.
  ByteSet first_bytes;
};

struct BacktrackProgram {
  /// A register whose value can decide whether matching fails.
  struct Variable {
    Register at = 0;
    std::uint64_t bit = 0;      ///< In `Instruction::live`. The variables after the 63rd share one.
    bool is_loop_mark = false;  ///< If so, it only matters whether it holds the current position.
  };

  std::vector<Instruction> instructions;
  std::vector<LetterClass> classes;
  std::vector<Dfa> automata;
  std::vector<Variable> variables;
  CaseRule case_rule = CaseRule::ascii;

  /// The first `slot_count` registers are capture slots (see thompson.hpp), except that the slots
  /// of the `skipped_groups` of earlier patterns in a list are left out.
  std::size_t slot_count = 2;
  std::uint32_t skipped_groups = 0;
  std::size_t register_count = 2;
};

/// Compiles any tree. It charges the settings' step budget, and builds the DFAs of `&` and `~` with
/// them. Throws Error if a budget is exceeded, or if a back-reference reaches into or out of such
/// an operand.
BacktrackProgram compile_for_backtracking(const Ast& ast, const ThompsonSettings& settings,
                                          CaseRule case_rule);

/// Fills in `variables`, and each instruction's `live`, `first_bytes` and `gives_back`.
void analyse_flow(BacktrackProgram& program);

}  // namespace kleene::detail
