#include "workbench/formats/draft.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "kleene/text.hpp"
#include "workbench/io/text.hpp"

namespace kleene::workbench {
namespace {

constexpr Draft::State nobody = std::numeric_limits<Draft::State>::max();
constexpr std::size_t first_slot_count = 64;

// A different label takes as much memory as this many moves, beside its text.
constexpr std::size_t weight_per_label = 40;

// Longer than a list of all Unicode's letters.
constexpr std::size_t longest_text = std::size_t{16} << 20U;

}  // namespace

Draft::Draft(const Source& source) : source_(&source), slots_(first_slot_count, nobody) {}

std::string Draft::place() const {
  return without_controls(source_->name) + (line_ == 0 ? "" : ":" + std::to_string(line_)) + ": ";
}

void Draft::fail(std::string_view cause, ErrorKind kind) const {
  throw Error(kind, place() + std::string(cause));
}

void Draft::warn(std::string_view message) const { source_->warn(place() + std::string(message)); }

void Draft::check_length(std::string_view text) const {
  if (text.size() > longest_text) fail("a name, label or alphabet is longer than 16 MiB");
}

std::size_t Draft::slot_of(std::string_view key) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(key) & mask;
  while (slots_[slot] != nobody && names_[slots_[slot]] != key) slot = (slot + 1) & mask;
  return slot;
}

std::optional<Draft::State> Draft::find(std::string_view key) const {
  const State found = slots_[slot_of(key)];
  return found == nobody ? std::nullopt : std::optional(found);
}

Draft::State Draft::state(std::string_view key) {
  State& slot = slots_[slot_of(key)];
  if (slot != nobody) return slot;
  if (names_.size() >= std::min(source_->work.max_states, source_->work.max_moves())) {
    fail("it has more than the budget of " + counted(source_->work.max_states, "state"),
         ErrorKind::budget);
  }
  const auto added = slot = static_cast<State>(names_.size());
  names_.emplace_back();
  rename(added, std::string(key));
  state_lines_.push_back(line_);
  ranks_.push_back(nobody);
  accepting_.push_back(false);
  if (2 * names_.size() > slots_.size()) {
    slots_.assign(2 * slots_.size(), nobody);
    for (State known = 0; known <= added; ++known) slots_[slot_of(names_[known])] = known;
  }
  return added;
}

void Draft::rename(State state, std::string name) {
  if (!is_valid_utf8(name)) fail("a state's name is not valid Unicode");
  names_[state] = std::move(name);
}

void Draft::rank(State state) {
  if (ranks_[state] == nobody) ranks_[state] = ranked_++;
}

void Draft::add_moves(State from, std::string_view text, State to, const ParseLabels& parse) {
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
      fail("in the label " + cite(text) + ": " + std::string(error.message()), error.kind());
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

void Draft::declare(const Letters& letters) {
  if (!alphabet_) alphabet_.emplace();
  alphabet_->add(letters);
}

void Draft::check_states() {
  for (State state = 0; state < ranks_.size(); ++state) {
    if (ranks_[state] < listed_) continue;
    at_line(state_lines_[state]);
    fail(cite(names_[state]) + " is not in the list of states");
  }
}

// A class may reach beyond the alphabet, as `[^a]` does. It is cut down later.
void Draft::check_alphabet() {
  Letters named;
  for (const MoveLabel& label : labels_) {
    if (!label.is_class()) named.add(label.letters());
  }
  const Letters strangers = named.without(*alphabet_);
  if (strangers.empty()) return;
  Letters first;
  first.add({strangers.ranges().front().first, strangers.ranges().front().first});
  const std::string letter = first.each().front();
  for (std::size_t i = 0; i < labels_.size(); ++i) {
    const std::string& word = labels_[i].word();
    if (word.find(letter) == std::string::npos) continue;
    at_line(label_lines_[i]);
    fail("the letter " + cite(letter) + (word == letter ? "" : " of the word " + cite(word)) +
         " is not in the alphabet");
  }
}

Automaton Draft::finish(std::string_view start_hint) && {
  if (listed_ > 0) check_states();
  if (alphabet_) check_alphabet();
  at_line(0);
  if (starts_.empty()) fail("there is no start state; " + std::string(start_hint));

  slots_ = std::vector<State>();
  const bool needs_new_start = starts_.size() > 1;
  state_lines_.clear();
  std::vector<std::string> names(names_.size() + (needs_new_start ? 1 : 0), "s");
  for (State state = 0; !names_.empty(); ++state, names_.pop_front()) {
    rank(state);
    names[ranks_[state]] = std::move(names_.front());
  }

  Automaton automaton(std::move(names));
  for (State state = 0; state < ranks_.size(); ++state) {
    automaton.set_accepting(ranks_[state], accepting_[state]);
  }
  for (MoveLabel& label : labels_) automaton.add_label(std::move(label));
  automaton.reserve_moves(moves_.size() + starts_.size());
  for (; !moves_.empty(); moves_.pop_front()) {
    const auto [from, label, to] = moves_.front();
    automaton.add_move({ranks_[from], label, ranks_[to]});
  }
  automaton.set_start(needs_new_start ? automaton.size() - 1 : ranks_[*starts_.begin()]);
  if (needs_new_start) {
    const std::uint32_t empty_word = automaton.add_label({});
    for (const State start : starts_)
      automaton.add_move({automaton.start(), empty_word, ranks_[start]});
  }
  further_letters_.add(alphabet_.value_or(automaton.alphabet()));
  automaton.set_alphabet(std::move(further_letters_));
  return automaton;
}

}  // namespace kleene::workbench
