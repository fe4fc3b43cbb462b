// See backtracker.hpp.
#include "exec/backtracker.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <string>
#include <utility>

#include "kleene/error.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail {
namespace {

// A line gets the step limit once for each this many bytes, so that linear work never reaches it.
constexpr double bytes_per_step_limit = 1 << 20;

// The stack may take this many times the memory budget: by default, 11 million frames.
constexpr std::size_t stack_per_budget_byte = 16;

// A step is about the time of one instruction, so that the limit bounds the time of any search.
constexpr std::size_t memo_access_steps = 12;
constexpr std::size_t dfa_letter_steps = 4;
constexpr std::size_t wide_letter_steps = 2;  // for each byte after the first
constexpr std::size_t folded_letter_steps = 4;
constexpr std::size_t bytes_scanned_per_step = 4;
constexpr std::size_t registers_copied_per_step = 8;

// An error quotes this many bytes of its pattern.
constexpr std::size_t max_quoted_pattern = 200;

constexpr std::uint8_t bit_of(LookContext context) {
  return static_cast<std::uint8_t>(1U << static_cast<unsigned>(context));
}

}  // namespace

Backtracker::Backtracker(const BacktrackProgram& program, std::string_view pattern, Input& input,
                         const Settings& settings, std::size_t max_steps)
    : program_(&program),
      code_(program.instructions.data()),
      pattern_(pattern),
      input_(&input),
      settings_(settings),
      max_steps_(max_steps),
      memo_(settings.memory_budget) {
  find_possible_starts();
}

// The first byte rules out many starts. An assertion at the pattern's start rules out more, by the
// byte before.
void Backtracker::find_possible_starts() {
  const Instruction* first = code_;
  while (first->op == Instruction::Op::save) ++first;
  for (unsigned byte = 0; byte < byte_values; ++byte) {
    const LookContext after = settings_.format.context_of(byte);
    context_bit_[byte] = bit_of(after);
    if (!first->first_bytes.contains(byte)) continue;
    for (std::size_t i = 0; i < look_context_count; ++i) {
      const auto before = static_cast<LookContext>(i);
      if (first->op != Instruction::Op::assertion ||
          decide(Assertion::from_code(first->operand), before, after).value_or(true)) {
        starts_after_[byte] |= bit_of(before);
      }
    }
  }
}

void Backtracker::start_line(Span line) {
  assert(line.begin <= line.end && line.end <= input_->text().size());
  text_ = input_->text().substr(0, line.end);
  line_begin_ = line.begin;
  constexpr double most_steps = static_cast<double>(std::numeric_limits<std::int64_t>::max()) / 2;
  const double limits = std::max(1.0, static_cast<double>(line.size()) / bytes_per_step_limit);
  steps_left_ =
      static_cast<std::int64_t>(std::min(most_steps, limits * static_cast<double>(max_steps_)));
  memoizes_below_ = steps_left_ - static_cast<std::int64_t>(
                                      settings_.thresholds.unmemoized_steps_per_byte * line.size());
  failures_since_hit_ = 0;
  memo_trial_ = settings_.thresholds.first_memo_trial;
  memo_.clear();
  last_runs_.assign(program_->classes.size(), {nowhere, nowhere});
}

inline std::size_t Backtracker::letter_length(const LetterClass& letters,
                                              std::size_t position) const {
  if (position >= text_.size()) return 0;
  const std::uint8_t byte = byte_at(text_, position);
  if (letters.single_bytes.contains(byte)) return 1;
  if (byte <= last_ascii || letters.multibyte.empty()) return 0;
  const Decoded character = decode_utf8(text_, position);
  return letters.multibyte.contains(character.symbol) ? character.length : 0;
}

// Moves past at most `most` members of the class, and returns how many.
inline std::size_t Backtracker::skip_letters(const LetterClass& letters, std::size_t& position,
                                             std::size_t most) {
  std::size_t end = position;
  std::size_t count = 0;
  for (; count < most; ++count) {
    const std::size_t length = letter_length(letters, end);
    if (length == 0) break;
    end += length;
  }
  spend(count / bytes_scanned_per_step + (end - position - count) * wide_letter_steps);
  position = end;
  return count;
}

// A run such as `.*` is tried from one position after another, and mostly ends where it did before.
inline std::size_t Backtracker::end_of_longest_run(std::uint32_t class_index, std::size_t from) {
  const LetterClass& letters = program_->classes[class_index];
  Span& last = last_runs_[class_index];
  std::size_t end = from;
  if (skip_letters(letters, end, 1) == 0) return end;
  if (last.begin <= end && end <= last.end) {
    last.begin = std::min(last.begin, from);
    return last.end;
  }
  skip_letters(letters, end, nowhere);
  last = {from, end};
  return end;
}

inline bool Backtracker::may_match(Address address, std::size_t position) const {
  return position >= text_.size() || code_[address].first_bytes.contains(byte_at(text_, position));
}

// The bytes that may follow a run, if it ends at `first_end` or later. Where a reference comes
// next, as in `.*\b\1` or `(.+)\1`, that is only the first byte of its group.
inline ByteSet Backtracker::bytes_after_run(Address run, std::size_t first_end) const {
  const Instruction* next = code_ + run + 1;
  const Instruction* closed = next->op == Instruction::Op::close ? next++ : nullptr;
  if (next->op == Instruction::Op::assertion) ++next;
  if (next->op == Instruction::Op::reference && !next->ignore_case) {
    const Span group = closed != nullptr && closed->operand == next->operand
                           ? Span{registers_[closed->target], first_end}
                           : Span{registers_[next->operand], registers_[next->operand + 1]};
    if (group.begin < group.end) return ByteSet::of(byte_at(text_, group.begin));
  }
  return code_[run + 1].first_bytes;
}

bool Backtracker::is_inside_character(std::size_t position) const {
  return settings_.format.encoding == Encoding::utf8 && splits_character(text_, position);
}

Decoded Backtracker::character_in(std::string_view text, std::size_t position) const {
  if (settings_.format.encoding == Encoding::utf8) return decode_utf8(text, position);
  return {byte_at(text, position), 1};
}

// A word assertion between two ASCII characters is common enough for a shortcut.
inline bool Backtracker::holds(Assertion assertion, std::size_t position) {
  if (assertion.is_word_assertion() && position > 0 && position < text_.size()) {
    const std::uint8_t before = context_bit_[byte_at(text_, position - 1)];
    const std::uint8_t after = context_bit_[byte_at(text_, position)];
    if (((before | after) & bit_of(LookContext::non_ascii)) == 0) {
      return assertion.holds_between(before == bit_of(LookContext::word),
                                     after == bit_of(LookContext::word));
    }
  }
  return input_->holds(assertion, position);
}

// ---- The stack ----

inline void Backtracker::push(Frame::Kind kind, Address address, std::size_t position,
                              std::size_t other) {
  if (depth_ == stack_.size()) [[unlikely]] {
    grow_stack();
  }
  stack_[depth_++] = {kind, address, position, other};
}

void Backtracker::grow_stack() {
  const std::size_t max_frames =
      build_budget(settings_.memory_budget) / sizeof(Frame) * stack_per_budget_byte;
  if (stack_.size() >= max_frames) {
    throw Error(ErrorKind::budget,
                "matching " + quoted_pattern() + " takes more memory than the budget allows");
  }
  const std::size_t frames = std::min(max_frames, 2 * stack_.size() + 32);
  stack_.reserve(frames);
  stack_.resize(frames);
}

inline void Backtracker::undo(const Frame& frame) {
  if (frame.kind == Frame::Kind::restore_group) registers_[frame.address + 1] = frame.other;
  if (frame.restores()) registers_[frame.address] = frame.position;
}

// ---- The memo ----

// False if the state is known to fail. Otherwise its failure is noted when the stack is back here.
inline bool Backtracker::is_untried(State state) {
  return steps_left_ >= memoizes_below_ || consult_memo(state);
}

bool Backtracker::consult_memo(State state) {
  if (memo_.contains(key_of(state))) {
    failures_since_hit_ = 0;
    return false;
  }
  push(Frame::Kind::failure, state.address, state.position);
  return true;
}

// Many searches are slow without ever meeting a state twice. The memo then pauses.
void Backtracker::remember_failure(State state) {
  memo_.insert(key_of(state));
  if (++failures_since_hit_ < memo_trial_) return;
  failures_since_hit_ = 0;
  memoizes_below_ = steps_left_ - static_cast<std::int64_t>(
                                      settings_.thresholds.pause_steps_per_failure * memo_trial_);
  memo_trial_ *= 2;
}

FailureMemo::Key Backtracker::key_of(State state) {
  key_.assign({state.address, state.position});
  for (const BacktrackProgram::Variable& variable : program_->variables) {
    if ((code_[state.address].live & variable.bit) == 0) continue;
    const std::size_t value = registers_[variable.at];
    key_.push_back(variable.is_loop_mark && value != state.position ? nowhere : value);
  }
  spend(memo_access_steps + program_->variables.size());
  return key_;
}

// ---- The instructions ----

inline bool Backtracker::choose(const Instruction& instruction, State& state) {
  if (!is_untried(state)) return false;
  Address preferred = state.address + 1;
  Address other = instruction.target;
  if (!instruction.count.greedy) std::swap(preferred, other);
  if (!may_match(preferred, state.position)) {
    state.address = other;
    return true;
  }
  if (may_match(other, state.position)) push(Frame::Kind::choice, other, state.position);
  state.address = preferred;
  return true;
}

// Goes on after a greedy run, at the last position from here back to `floor` that may match.
inline bool Backtracker::give_back(const Instruction& run, State& state, std::size_t floor) {
  std::size_t end = state.position;
  if (end > floor && end < text_.size()) {
    const bool has_multibyte = !program_->classes[run.operand].multibyte.empty();
    const ByteSet next_bytes = bytes_after_run(state.address, floor + 1);
    for (; end > floor; --end) {
      const std::uint8_t byte = byte_at(text_, end);
      if (next_bytes.contains(byte) &&
          !(has_multibyte && is_continuation(byte) && is_inside_character(end)))
        break;
    }
    spend((state.position - end) / bytes_scanned_per_step);
  }
  if (end > floor) push(Frame::Kind::shorter_run, state.address, end - 1, floor);
  state = {state.address + 1, end};
  return is_untried(state);
}

// Goes on after a lazy run of at least `count` letters, at the first position that may match.
bool Backtracker::read_lazily(const Instruction& run, State& state, std::size_t count) {
  const LetterClass& letters = program_->classes[run.operand];
  const ByteSet next_bytes = bytes_after_run(state.address, state.position);
  for (;; ++count) {
    if (count % bytes_scanned_per_step == 0) spend(1);
    const std::size_t length =
        run.count.allows(count + 1) ? letter_length(letters, state.position) : 0;
    if (length > 1) spend((length - 1) * wide_letter_steps);
    if (state.position == text_.size() || next_bytes.contains(byte_at(text_, state.position))) {
      if (length > 0)
        push(Frame::Kind::longer_run, state.address, state.position + length, count + 1);
      ++state.address;
      return is_untried(state);
    }
    if (length == 0) return false;
    state.position += length;
  }
}

inline bool Backtracker::read_run(const Instruction& run, State& state) {
  const LetterClass& letters = program_->classes[run.operand];
  if (skip_letters(letters, state.position, run.count.min) < run.count.min) return false;
  if (!run.count.greedy) return read_lazily(run, state, run.count.min);
  const std::size_t floor = state.position;
  if (run.count.max == Count::unbounded) {
    state.position = end_of_longest_run(run.operand, floor);
  } else {
    skip_letters(letters, state.position, run.count.max - run.count.min);
  }
  if (run.gives_back) return give_back(run, state, floor);
  return may_match(++state.address, state.position);
}

// Pushes a choice for each word that the DFA accepts, and fails into the longest.
bool Backtracker::read_automaton(const Dfa& dfa, State& state) {
  if (!is_untried(state)) return false;
  StateId current = dfa.start();
  for (std::size_t position = state.position; !dfa.is_dead(current);) {
    spend(dfa_letter_steps);
    if (dfa.is_accepting(current) && may_match(state.address + 1, position))
      push(Frame::Kind::choice, state.address + 1, position);
    if (position == text_.size()) break;
    const Decoded character = character_in(text_, position);
    const std::optional<Letter> letter = dfa.alphabet().letter_of(character.symbol);
    if (!letter) break;
    current = dfa.next(current, *letter);
    position += character.length;
  }
  return false;
}

// A reference to a group that has captured nothing fails.
inline bool Backtracker::read_reference(const Instruction& reference, State& state) {
  const Span group{registers_[reference.operand], registers_[reference.operand + 1]};
  if (group.begin == nowhere) return false;
  assert(group.begin <= group.end && group.end <= text_.size());
  const std::string_view captured(text_.data() + group.begin, group.size());
  ++state.address;
  if (reference.ignore_case) return read_in_any_case(captured, state);
  if (captured.size() > text_.size() - state.position) return false;
  const auto same = static_cast<std::size_t>(
      std::mismatch(captured.begin(), captured.end(), text_.data() + state.position).first -
      captured.begin());
  spend(same / bytes_scanned_per_step);
  state.position += same;
  return same == captured.size();
}

bool Backtracker::read_in_any_case(std::string_view captured, State& state) {
  const CaseRule rule = program_->case_rule;
  for (std::size_t read = 0; read < captured.size();) {
    if (state.position == text_.size()) return false;
    spend(folded_letter_steps);
    const Decoded wanted = character_in(captured, read);
    // An invalid byte has no case, and matches that byte even within a character.
    const Decoded found =
        character_in(wanted.valid() ? text_ : text_.substr(0, state.position + 1), state.position);
    if (found.symbol != wanted.symbol &&
        canonical_case(found.symbol, rule) != canonical_case(wanted.symbol, rule)) {
      return false;
    }
    read += wanted.length;
    state.position += found.length;
  }
  return true;
}

// Goes on after a `step_back`, at the first position from here to `last` that may match.
bool Backtracker::start_behind(State& state, std::size_t last) {
  for (; state.position < last && !may_match(state.address + 1, state.position); ++state.position)
    spend(1);
  if (state.position < last)
    push(Frame::Kind::later_start, state.address, state.position + 1, last);
  ++state.address;
  return true;
}

bool Backtracker::look_behind(Count length, State& state) {
  const std::size_t room = state.position - line_begin_;
  if (room < length.min) return false;
  const std::size_t last = state.position - length.min;
  state.position -= length.allows(room) ? room : length.max;
  return start_behind(state, last);
}

// The innermost sub-match has succeeded, so its open choices are dropped. A positive one keeps what
// it has captured, and with that the frames that undo it.
bool Backtracker::leave_sub_match(State& state) {
  std::size_t base = depth_ - 1;
  while (stack_[base].kind != Frame::Kind::sub_match) --base;
  spend(depth_ - base);
  const Frame entered = stack_[base];
  const Instruction& enter = code_[entered.address];
  assert(enter.target == state.address + 1);
  if (enter.op == Instruction::Op::enter_negative) {
    while (depth_ > base) undo(stack_[--depth_]);
    return false;
  }
  const std::size_t top = std::exchange(depth_, base);
  for (std::size_t i = base; i < top; ++i) {
    if (stack_[i].restores()) stack_[depth_++] = stack_[i];
  }
  if (enter.op == Instruction::Op::enter_positive) state.position = entered.position;
  state.address = enter.target;
  return true;
}

inline bool Backtracker::execute(const Instruction& instruction, State& state) {
  using enum Instruction::Op;
  const std::uint32_t operand = instruction.operand;
  switch (instruction.op) {
    case letter: {
      const std::size_t length = letter_length(program_->classes[operand], state.position);
      state = {state.address + 1, state.position + length};
      return length > 0;
    }
    case run: return read_run(instruction, state);
    case automaton: return read_automaton(program_->automata[operand], state);
    case reference: return read_reference(instruction, state);
    case assertion: ++state.address; return holds(Assertion::from_code(operand), state.position);
    case branch: return choose(instruction, state);
    case jump: state.address = instruction.target; return true;
    case save:
      push(Frame::Kind::restore, operand, std::exchange(registers_[operand], state.position));
      break;
    case close:
      push(Frame::Kind::restore_group, operand, registers_[operand], registers_[operand + 1]);
      registers_[operand] = registers_[instruction.target];
      registers_[operand + 1] = state.position;
      break;
    case exit_if_empty:
      state.address =
          registers_[operand] == state.position ? instruction.target : state.address + 1;
      return true;
    case enter_positive:
    case enter_negative:
      if (is_inside_character(state.position)) return false;  // as for all assertions
      [[fallthrough]];
    case enter_atomic: push(Frame::Kind::sub_match, state.address, state.position); break;
    case step_back: return look_behind(instruction.count, state);
    case arrive: ++state.address; return registers_[operand] == state.position;
    case leave: return leave_sub_match(state);
    case match: return false;
  }
  ++state.address;
  return true;
}

// Pops frames until one gives a state to go on from.
inline bool Backtracker::backtrack(State& state) {
  while (depth_ > 0) {
    const Frame frame = stack_[--depth_];
    if (frame.restores()) {
      undo(frame);
      continue;
    }
    if (--steps_left_ < 0) fail_at_step_limit();
    state = {frame.address, frame.position};
    if (resume(frame, state)) return true;
  }
  return false;
}

inline bool Backtracker::resume(const Frame& frame, State& state) {
  const Instruction& instruction = code_[frame.address];
  switch (frame.kind) {
    case Frame::Kind::choice: return true;
    case Frame::Kind::shorter_run: return give_back(instruction, state, frame.other);
    case Frame::Kind::longer_run: return read_lazily(instruction, state, frame.other);
    case Frame::Kind::later_start: return start_behind(state, frame.other);
    case Frame::Kind::sub_match:
      state.address = instruction.target;
      return instruction.op == Instruction::Op::enter_negative;
    case Frame::Kind::failure: remember_failure(state); break;
    case Frame::Kind::restore:
    case Frame::Kind::restore_group: break;
  }
  return false;
}

// ---- The search ----

// The end of the first match from `start`, or of the longest; `nowhere` if there is none.
inline std::size_t Backtracker::match_from(std::size_t start, MatchKind kind) {
  assert(depth_ == 0);
  std::size_t end = nowhere;
  for (State state{0, start};;) {
    if (--steps_left_ < 0) fail_at_step_limit();
    const Instruction& instruction = code_[state.address];
    if (instruction.op == Instruction::Op::match && (end == nowhere || state.position > end)) {
      end = state.position;
      matched_registers_ = registers_;
      spend(registers_.size() / registers_copied_per_step);
      if (kind == MatchKind::leftmost_first || end == text_.size()) return end;
    }
    if (!execute(instruction, state) && !backtrack(state)) return end;
  }
}

inline std::size_t Backtracker::next_start(std::size_t position, std::size_t last) const {
  const std::size_t end = std::min(last + 1, text_.size());
  std::uint8_t before = position > line_begin_ ? context_bit_[byte_at(text_, position - 1)]
                                               : bit_of(LookContext::edge);
  for (; position < end; ++position) {
    const std::uint8_t byte = byte_at(text_, position);
    if ((starts_after_[byte] & before) != 0) break;
    before = context_bit_[byte];
  }
  return position;
}

std::optional<Span> Backtracker::find(std::size_t first, std::size_t last, MatchKind kind) {
  assert(kind == MatchKind::leftmost_first || kind == MatchKind::leftmost_longest);
  assert(line_begin_ <= first);
  last = std::min(last, text_.size());
  // A failed attempt undoes all that it has done. A match or an exception does not.
  if (!std::exchange(is_unwound_, false)) {
    depth_ = 0;
    registers_.assign(program_->register_count, nowhere);
  }
  for (std::size_t start = first; start <= last; ++start) {
    start = next_start(start, last);
    if (start > last) break;
    const std::size_t end = match_from(start, kind);
    if (end == nowhere) continue;
    // In the search for the longest match, the shorter ones have counted as failures.
    if (kind == MatchKind::leftmost_longest) memo_.clear();
    return Span{start, end};
  }
  is_unwound_ = true;
  return std::nullopt;
}

std::string Backtracker::quoted_pattern() const {
  std::size_t size = std::min(pattern_.size(), max_quoted_pattern);
  while (splits_character(pattern_, size)) --size;
  return "the pattern '" + std::string(pattern_.substr(0, size)) +
         (size < pattern_.size() ? "...'" : "'");
}

void Backtracker::fail_at_step_limit() const {
  throw StepLimitError(
      quoted_pattern() + " exceeds the step limit of " + std::to_string(max_steps_),
      text_.substr(line_begin_));
}

}  // namespace kleene::detail
