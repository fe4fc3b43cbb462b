// Translates a tree into the backtracker's instructions; see backtrack_program.hpp.
#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "automata/boolean_dfa.hpp"
#include "exec/backtrack_program.hpp"
#include "kleene/error.hpp"
#include "syntax/byte_lengths.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

using Op = Instruction::Op;

// In steps of a StepBudget. The default budget then allows a million nodes, with repeats written
// out, which take about 150 MiB.
constexpr std::size_t compiled_node_cost = 200;

LetterClass letter_class(const CharSet& set, bool is_utf8) {
  LetterClass letters;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    if (set.contains(is_utf8 && byte > last_ascii ? first_raw_byte + byte : byte))
      letters.single_bytes.insert(byte);
  }
  if (is_utf8) letters.multibyte = set & CharSet{{last_ascii + 1, last_code_point}};
  letters.first_bytes = letters.single_bytes;
  if (!letters.multibyte.empty()) letters.first_bytes |= ByteSet::range(0xC2, 0xF4);
  return letters;
}

class BacktrackCompiler {
 public:
  BacktrackCompiler(const Ast& ast, const ThompsonSettings& settings)
      : settings_(&settings), lengths_(look_behind_lengths(ast, settings.as_utf8)) {
    std::set<std::uint32_t> groups;
    for_each_node(ast, [&](const Ast& node) {
      if (node.group > 0) groups.insert(node.group);
      if (node.kind == Ast::Kind::back_reference) referenced_.insert(node.group);
    });
    if (groups.empty()) return;
    program_.skipped_groups = *groups.begin() - 1;
    program_.register_count = program_.slot_count = slot_of(*groups.rbegin() + 1);
  }

  BacktrackProgram compile(const Ast& ast) && {
    add(ast).run();
    emit(Op::match);
    return std::move(program_);
  }

 private:
  // Appends the code for `ast`, and returns the address after it.
  Recursive<Address> add(const Ast& ast) {
    settings_->spend(compiled_node_cost);
    switch (ast.kind) {
      case Ast::Kind::epsilon: break;
      case Ast::Kind::letters: add_letters(ast.set); break;
      case Ast::Kind::assertion: emit(Op::assertion, ast.condition.code()); break;
      case Ast::Kind::keep: emit(Op::save, keep_slot); break;
      case Ast::Kind::back_reference:
        at(emit(Op::reference, slot_of(ast.group))).ignore_case = ast.ignore_case;
        break;
      case Ast::Kind::intersection:
      case Ast::Kind::complement: emit(Op::automaton, automaton_of(ast)); break;
      case Ast::Kind::concatenation: return add_concatenation(ast);
      case Ast::Kind::alternation: return add_branches(ast.children, false);
      case Ast::Kind::repeat: return add_repeat(ast.child(), ast.count);
      case Ast::Kind::capture: return add_capture(ast);
      case Ast::Kind::atomic: return add_sub_match(ast, Op::enter_atomic);
      case Ast::Kind::look_around:
        return add_sub_match(ast, ast.negated ? Op::enter_negative : Op::enter_positive);
    }
    return here();
  }

  [[nodiscard]] Address here() const { return static_cast<Address>(program_.instructions.size()); }
  Instruction& at(Address address) { return program_.instructions[address]; }
  Register new_register() { return static_cast<Register>(program_.register_count++); }
  [[nodiscard]] Register slot_of(std::uint32_t group) const {
    assert(group > program_.skipped_groups);
    return 2 * (group - program_.skipped_groups);
  }

  Address emit(Op op, std::uint32_t operand = 0, Address target = 0) {
    program_.instructions.push_back({.op = op, .operand = operand, .target = target});
    return here() - 1;
  }

  Address emit_branch(bool greedy) {
    const Address branch = emit(Op::branch);
    at(branch).count.greedy = greedy;
    return branch;
  }

  // Points the instructions at the next one to be emitted, and returns its address.
  Address land_here(const std::vector<Address>& jumps) {
    for (const Address jump : jumps) at(jump).target = here();
    return here();
  }

  std::uint32_t class_of(const CharSet& set) {
    const auto [entry, is_new] =
        class_index_.try_emplace(set, static_cast<std::uint32_t>(program_.classes.size()));
    if (is_new) program_.classes.push_back(letter_class(set, settings_->as_utf8));
    return entry->second;
  }

  // Whether the set has both raw bytes and characters that such a byte may be a part of.
  static bool is_ambiguous(const CharSet& set) {
    return !set.empty() && set.ranges().back().last >= first_raw_byte &&
           !(set & CharSet{{last_ascii + 1, last_code_point}}).empty();
  }

  void add_letters(const CharSet& set) {
    if (!is_ambiguous(set)) {
      emit(Op::letter, class_of(set));
      return;
    }
    const CharSet characters{{0, last_code_point}};
    emit(Op::branch, 0, here() + 3);
    emit(Op::letter, class_of(set & characters));
    emit(Op::jump, 0, here() + 2);
    emit(Op::letter, class_of(set - characters));
  }

  std::uint32_t automaton_of(const Ast& ast) {
    const auto [entry, is_new] =
        automaton_index_.try_emplace(&ast, static_cast<std::uint32_t>(program_.automata.size()));
    if (!is_new) return entry->second;
    if (any_node(ast, [&](const Ast& node) { return referenced_.contains(node.group); })) {
      throw Error(ErrorKind::unsupported,
                  "a back-reference, and the group that it names, cannot stand inside & or ~");
    }
    program_.automata.push_back(boolean_dfa(ast, *settings_).run());
    return entry->second;
  }

  Recursive<Address> add_concatenation(const Ast& ast) {
    for (const Ast& part : ast.children) co_await add(part);
    co_return here();
  }

  // Each branch of a look-behind steps back by its own length.
  Recursive<Address> add_branches(std::span<const Ast> branches, bool look_behind) {
    std::vector<Address> exits;
    for (const Ast& branch : branches) {
      const bool is_last = &branch == &branches.back();
      const Address choice = is_last ? here() : emit_branch(true);
      if (look_behind) at(emit(Op::step_back)).count = lengths_.at(&branch);
      co_await add(branch);
      if (is_last) break;
      exits.push_back(emit(Op::jump));
      at(choice).target = here();
    }
    co_return land_here(exits);
  }

  // r{2,4} is rr(r(r)?)?, and r{2,} is rr+. As in PCRE, an empty round is a loop's last.
  Recursive<Address> add_repeat(const Ast& body, Count count) {
    if (body.kind == Ast::Kind::letters && !is_ambiguous(body.set)) {
      at(emit(Op::run, class_of(body.set))).count = count;
      co_return here();
    }
    const bool loops = count.max == Count::unbounded;
    for (std::uint32_t copy = loops ? 1 : 0; copy < count.min; ++copy) co_await add(body);
    std::vector<Address> exits;
    if (!loops) {
      for (std::uint32_t copy = count.min; copy < count.max; ++copy) {
        exits.push_back(emit_branch(count.greedy));
        co_await add(body);
      }
      co_return land_here(exits);
    }
    if (count.min > 0) emit(Op::jump, 0, here() + 2);
    const Address loop = emit_branch(count.greedy);
    exits.push_back(loop);
    const Register mark = new_register();
    const bool may_be_empty = is_nullable(body);
    if (may_be_empty) emit(Op::save, mark);
    co_await add(body);
    if (may_be_empty) exits.push_back(emit(Op::exit_if_empty, mark));
    emit(Op::jump, 0, loop);
    co_return land_here(exits);
  }

  // The group keeps its old text until it closes, for a reference inside it, as in (a|b\1)+.
  Recursive<Address> add_capture(const Ast& ast) {
    const auto [entry, is_new] = open_registers_.try_emplace(ast.group);
    if (is_new) entry->second = new_register();
    const Register open = entry->second;
    emit(Op::save, open);
    co_await add(ast.child());
    emit(Op::close, slot_of(ast.group), open);
    co_return here();
  }

  Recursive<Address> add_sub_match(const Ast& ast, Op enter_op) {
    const Address enter = emit(enter_op);
    if (ast.direction == Direction::backward) {
      const Register origin = new_register();
      const std::span<const Ast> branches = branches_of(ast.child());
      emit(Op::save, origin);
      co_await add_branches(branches, true);
      emit(Op::arrive, origin);
    } else {
      co_await add(ast.child());
    }
    emit(Op::leave);
    at(enter).target = here();
    co_return here();
  }

  const ThompsonSettings* settings_;
  std::map<const Ast*, Count> lengths_;
  std::set<std::uint32_t> referenced_;
  std::map<std::uint32_t, Register> open_registers_;  // by group
  std::map<CharSet, std::uint32_t> class_index_;
  std::map<const Ast*, std::uint32_t> automaton_index_;
  BacktrackProgram program_;
};

}  // namespace

BacktrackProgram compile_for_backtracking(const Ast& ast, const ThompsonSettings& settings,
                                          CaseRule case_rule) {
  BacktrackProgram program = BacktrackCompiler(ast, settings).compile(ast);
  program.case_rule = case_rule;
  analyse_flow(program);
  return program;
}

}  // namespace kleene::detail
