// Two backward data-flow analyses of a backtracking program, as a compiler would make them.
//
// The first bytes of an instruction are a parser's FIRST set. With them the backtracker skips
// choices that are bound to fail. Its live variables are those whose values can still matter. Only
// they go into the memo of failures, so that more states are recognized as the same.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "exec/backtrack_program.hpp"

namespace kleene::detail {
namespace {

// Several variables may share this bit, so writing one of them does not clear it.
constexpr unsigned shared_bit_index = 63;
constexpr std::uint64_t shared_bit = std::uint64_t{1} << shared_bit_index;

class FlowAnalysis {
 public:
  explicit FlowAnalysis(BacktrackProgram& program)
      : program_(&program), bits_(program.register_count) {}

  void run() && {
    std::vector<Instruction>& code = program_->instructions;
    find_variables();
    // Both sets only grow. A sweep carries them over all forward edges, and one loop's way back.
    for (bool changed = true; changed;) {
      changed = false;
      for (auto address = static_cast<Address>(code.size()); address-- > 0;) {
        const Facts facts = facts_at(address);
        changed |= facts.live != code[address].live || facts.first != code[address].first_bytes;
        code[address].live = facts.live;
        code[address].first_bytes = facts.first;
      }
    }
    for (std::size_t i = 0; i < code.size(); ++i) {
      if (code[i].op != Op::run) continue;
      code[i].gives_back = !(first_of_class(code[i]) & code[i + 1].first_bytes).empty();
    }
  }

 private:
  using Op = Instruction::Op;

  struct Facts {
    std::uint64_t live = 0;
    ByteSet first = ByteSet::all();
  };

  void find_variables() {
    for (const Instruction& instruction : program_->instructions) {
      if (instruction.op == Op::exit_if_empty) add_variable(instruction.operand, true);
      if (instruction.op == Op::arrive) add_variable(instruction.operand);
      if (instruction.op != Op::reference) continue;
      add_variable(instruction.operand);
      add_variable(instruction.operand + 1);
    }
    for (const Instruction& instruction : program_->instructions) {
      if (instruction.op == Op::close && bits_[instruction.operand] != 0)
        add_variable(instruction.target);
    }
  }

  void add_variable(Register at, bool is_loop_mark = false) {
    if (bits_[at] != 0) return;
    bits_[at] =
        std::uint64_t{1} << std::min<std::size_t>(program_->variables.size(), shared_bit_index);
    program_->variables.push_back({at, bits_[at], is_loop_mark});
  }

  [[nodiscard]] const ByteSet& first_of_class(const Instruction& instruction) const {
    return program_->classes[instruction.operand].first_bytes;
  }

  [[nodiscard]] Facts known_at(Address address) const {
    const Instruction& instruction = program_->instructions[address];
    return {instruction.live, instruction.first_bytes};
  }

  // A sub-match has succeeded at its `leave`, whatever comes after it.
  [[nodiscard]] Facts facts_at(Address address) const {
    const Instruction& instruction = program_->instructions[address];
    if (instruction.op == Op::match || instruction.op == Op::leave) return {};
    const Facts next = known_at(address + 1);
    const auto target = [&] { return known_at(instruction.target); };
    const auto own_bit = [&] { return bits_[instruction.operand]; };
    const auto group_bits = [&] { return own_bit() | bits_[instruction.operand + 1]; };
    const auto written = [&](std::uint64_t bits) { return next.live & (~bits | shared_bit); };
    switch (instruction.op) {
      case Op::letter: return {next.live, first_of_class(instruction)};
      case Op::run:
        return {next.live, first_of_class(instruction) |
                               (instruction.count.min == 0 ? next.first : ByteSet())};
      case Op::assertion: return next;
      case Op::automaton:
      case Op::step_back: return {next.live};
      case Op::reference: return {next.live | group_bits()};
      case Op::arrive: return {next.live | own_bit()};
      case Op::save: return {written(own_bit()), next.first};
      case Op::close: return {written(group_bits()) | bits_[instruction.target], next.first};
      case Op::jump: return target();
      case Op::branch: return {next.live | target().live, next.first | target().first};
      case Op::exit_if_empty:
        return {next.live | target().live | own_bit(), next.first | target().first};
      case Op::enter_atomic: return {next.live | target().live, next.first};
      case Op::enter_positive: return {next.live | target().live, next.first & target().first};
      case Op::enter_negative: return {next.live | target().live, target().first};
      case Op::leave:
      case Op::match: break;
    }
    return {};
  }

  BacktrackProgram* program_;
  std::vector<std::uint64_t> bits_;  // by register; 0 if it is no variable
};

}  // namespace

void analyse_flow(BacktrackProgram& program) { FlowAnalysis(program).run(); }

}  // namespace kleene::detail
