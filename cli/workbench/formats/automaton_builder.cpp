// Builds an Automaton from what a file reader finds; see automaton_builder.hpp.
#include "workbench/formats/automaton_builder.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>
#include <utility>

#include "kleene/text.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

constexpr AutomatonBuilder::State no_state = std::numeric_limits<AutomatonBuilder::State>::max();
constexpr std::size_t initial_slot_count = 64;

// Each distinct label takes as much memory as this many moves, beside its text.
constexpr std::size_t weight_per_label = 40;

// Longer than a list of all Unicode's letters.
constexpr std::size_t max_text_bytes = std::size_t{16} << 20U;

}  // namespace

AutomatonBuilder::AutomatonBuilder(const SourceFile& source)
    : source_(&source), slots_(initial_slot_count, no_state) {}

std::string AutomatonBuilder::location() const {
  return without_controls(source_->name) + (line_ == 0 ? "" : ":" + std::to_string(line_)) + ": ";
}

void AutomatonBuilder::fail(std::string_view cause, ErrorKind kind) const {
  throw Error(kind, location() + std::string(cause));
}

void AutomatonBuilder::warn(std::string_view message) const {
  source_->warn(location() + std::string(message));
}

void AutomatonBuilder::check_length(std::string_view text) const {
  if (text.size() > max_text_bytes) fail("a name, label or alphabet is longer than 16 MiB");
}

std::size_t AutomatonBuilder::slot_of(std::string_view key) const {
  const std::size_t mask = slots_.size() - 1;
  assert(std::has_single_bit(slots_.size()) && names_.size() < slots_.size());
  std::size_t slot = std::hash<std::string_view>()(key) & mask;
  while (slots_[slot] != no_state && names_[slots_[slot]] != key) slot = (slot + 1) & mask;
  return slot;
}

std::optional<AutomatonBuilder::State> AutomatonBuilder::find(std::string_view key) const {
  const State found = slots_[slot_of(key)];
  return found == no_state ? std::nullopt : std::optional(found);
}

AutomatonBuilder::State AutomatonBuilder::state(std::string_view key) {
  State& slot = slots_[slot_of(key)];
  if (slot != no_state) return slot;
  if (names_.size() >= std::min(source_->work.max_states, source_->work.max_moves())) {
    fail("it has more than the budget of " + counted(source_->work.max_states, "state"),
         ErrorKind::budget);
  }
  const auto added = slot = static_cast<State>(names_.size());
  names_.emplace_back();
  rename(added, std::string(key));
  state_lines_.push_back(line_);
  numbers_.push_back(no_state);
  accepting_.push_back(false);
  if (2 * names_.size() > slots_.size()) {
    slots_.assign(2 * slots_.size(), no_state);
    for (State known = 0; known <= added; ++known) slots_[slot_of(names_[known])] = known;
  }
  return added;
}

void AutomatonBuilder::rename(State state, std::string name) {
  if (!is_valid_utf8(name)) fail("a state's name is not valid Unicode");
  names_[state] = std::move(name);
}

void AutomatonBuilder::assign_number(State state) {
  if (numbers_[state] == no_state) numbers_[state] = numbered_count_++;
}

void AutomatonBuilder::add_moves(State from, std::string_view text, State to,
                                 const ParseLabels& parse) {
  assert(from < names_.size() && to < names_.size());
  auto entry = labels_of_text_.find(text);
  if (entry == labels_of_text_.end()) {
    check_length(text);
    // Each comma may make one more label.
    const auto commas = static_cast<std::size_t>(std::ranges::count(text, ','));
    label_weight_ += text.size() + weight_per_label * (1 + commas);
    if (label_weight_ > source_->work.max_moves()) {
      fail("its different labels outgrow the budget", ErrorKind::budget);
    }
    const auto begin = static_cast<std::uint32_t>(labels_.size());
    try {
      for (MoveLabel& label : parse()) labels_.push_back(std::move(label));
    } catch (const Error& error) {
      fail("in the label " + quote_excerpt(text) + ": " + std::string(error.message()),
           error.kind());
    }
    label_lines_.resize(labels_.size(), line_);
    entry =
        labels_of_text_.emplace(text, LabelSpan{begin, static_cast<std::uint32_t>(labels_.size())})
            .first;
  }
  for (std::uint32_t label = entry->second.begin; label < entry->second.end; ++label) {
    moves_.push_back({from, label, to});
  }
  if (moves_.size() > source_->work.max_moves()) {
    fail("it has more than the budget of " + counted(source_->work.max_moves(), "move"),
         ErrorKind::budget);
  }
}

void AutomatonBuilder::declare_letters(const Letters& letters) {
  if (!alphabet_) alphabet_.emplace();
  alphabet_->add(letters);
}

// Fails at the first state that the file's list of states lacks.
void AutomatonBuilder::check_states() {
  for (State state = 0; state < numbers_.size(); ++state) {
    if (numbers_[state] < declared_count_) continue;
    set_line(state_lines_[state]);
    fail(quote_excerpt(names_[state]) + " is not in the list of states");
  }
}

// Fails if a label has a letter outside the declared alphabet. A class may reach beyond the
// alphabet, as `[^a]` does; `finish` narrows it.
void AutomatonBuilder::check_alphabet() {
  assert(alphabet_.has_value());
  Letters named;
  for (const MoveLabel& label : labels_) {
    if (!label.is_class()) named.add(label.letters());
  }
  const Letters undeclared = named.without(*alphabet_);
  if (undeclared.empty()) return;
  Letters first;
  first.add({undeclared.ranges().front().first, undeclared.ranges().front().first});
  const std::string letter = first.each().front();
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    const std::string& word = labels_[i].word();
    if (word.find(letter) == std::string::npos) continue;
    set_line(label_lines_[i]);
    fail("the letter " + quote_excerpt(letter) +
         (word == letter ? "" : " of the word " + quote_excerpt(word)) + " is not in the alphabet");
  }
}

Automaton AutomatonBuilder::finish(std::string_view start_hint) && {
  if (declared_count_ > 0) check_states();
  if (alphabet_) check_alphabet();
  set_line(0);
  if (starts_.empty()) fail("there is no start state; " + std::string(start_hint));

  slots_ = std::vector<State>();
  const bool needs_new_start = starts_.size() > 1;
  state_lines_.clear();
  std::vector<std::string> names(names_.size() + (needs_new_start ? 1 : 0), "s");
  for (State state = 0; !names_.empty(); ++state, names_.pop_front()) {
    assign_number(state);
    names[numbers_[state]] = std::move(names_.front());
  }

  assert(numbered_count_ == numbers_.size());
  Automaton automaton(std::move(names));
  for (State state = 0; state < numbers_.size(); ++state) {
    automaton.set_accepting(numbers_[state], accepting_[state]);
  }
  for (MoveLabel& label : labels_) automaton.add_label(std::move(label));
  automaton.reserve_moves(moves_.size() + starts_.size());
  for (; !moves_.empty(); moves_.pop_front()) {
    const auto [from, label, to] = moves_.front();
    automaton.add_move({numbers_[from], label, numbers_[to]});
  }
  automaton.set_start(needs_new_start ? automaton.size() - 1 : numbers_[*starts_.begin()]);
  if (needs_new_start) {
    const std::uint32_t empty_word = automaton.add_label({});
    for (const State start : starts_)
      automaton.add_move({automaton.start(), empty_word, numbers_[start]});
  }
  extra_letters_.add(alphabet_.value_or(automaton.alphabet()));
  automaton.set_alphabet(std::move(extra_letters_));
  return automaton;
}

}  // namespace kleene::workbench
