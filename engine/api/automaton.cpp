// The Automaton class: checked storage for states and moves. The algorithms are in theory/.
#include "kleene/automaton.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "theory/words.hpp"

namespace kleene {
namespace {

// How many moves a budget allows for each of its states. With the default budget they take 240 MB.
constexpr std::size_t moves_per_state = 4;

void check_index(std::size_t index, std::size_t size) {
  if (index >= size) throw std::out_of_range("the automaton has no such state or label");
}

std::size_t checked_size(std::size_t size) {
  if (size == 0) throw Error(ErrorKind::syntax, "an automaton needs at least one state");
  if (size >= std::numeric_limits<Automaton::State>::max()) {
    throw Error(ErrorKind::limit, "an automaton has fewer than 2^32 states");
  }
  return size;
}

// Renames the repetitions of a name to name_2, name_3 and so on, skipping names that may be taken.
// Sorting by hash brings equal names together. New names that stem from different names cannot
// collide, as each ends in an underscore and a number.
void make_distinct(std::vector<std::string>& names) {
  const std::hash<std::string> hash;
  std::vector<std::pair<std::size_t, std::size_t>> order(names.size());  // hash and index
  for (std::size_t i = 0; i < names.size(); ++i) order[i] = {hash(names[i]), i};
  std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return std::tie(names[a.second], a.second) < std::tie(names[b.second], b.second);
  });
  const auto may_be_taken = [&](const std::string& name) {
    const auto found =
        std::lower_bound(order.begin(), order.end(), std::pair(hash(name), std::size_t{0}));
    return found != order.end() && found->first == hash(name);
  };
  for (std::size_t first = 0, next = 1; first < order.size(); first = next++) {
    const std::string& name = names[order[first].second];
    for (std::size_t number = 2; next < order.size() && order[next].first == order[first].first &&
                                 names[order[next].second] == name;) {
      std::string numbered = name + "_" + std::to_string(number++);
      if (!may_be_taken(numbered)) names[order[next++].second] = std::move(numbered);
    }
  }
}

}  // namespace

Automaton::Automaton(std::size_t size) : accepting_(checked_size(size)) {}

Automaton::Automaton(std::vector<std::string> names)
    : accepting_(checked_size(names.size())), names_(std::move(names)) {
  make_distinct(names_);
}

void Automaton::set_start(State state) {
  check_index(state, size());
  start_ = state;
}

void Automaton::set_accepting(State state, bool accepting) { accepting_.at(state) = accepting; }

std::uint32_t Automaton::add_label(MoveLabel label) {
  alphabet_.add(label.letters());
  labels_.push_back(std::move(label));
  return static_cast<std::uint32_t>(labels_.size() - 1);
}

void Automaton::add_move(Move move) {
  check_index(std::max(move.from, move.to), size());
  check_index(move.label, labels_.size());
  moves_.push_back(move);
}

void Automaton::set_alphabet(Letters alphabet) {
  // If letters are lost, narrow the classes, and drop the labels and moves that become empty.
  if (!alphabet_.without(alphabet).empty()) {
    std::vector<bool> is_used(labels_.size());
    for (const Move& move : moves_) is_used[move.label] = true;
    std::vector<MoveLabel> narrowed;
    constexpr std::uint32_t gone = std::numeric_limits<std::uint32_t>::max();
    std::vector<std::uint32_t> new_index(labels_.size(), gone);
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      const MoveLabel& label = labels_[i];
      if (!is_used[i]) continue;
      const Letters outside = label.letters().without(alphabet);
      if (!label.is_class() && !outside.empty()) detail::refuse_letter(outside.ranges()[0].first);
      if (label.is_class() && outside == label.letters()) continue;
      new_index[i] = static_cast<std::uint32_t>(narrowed.size());
      narrowed.push_back(label.is_class() ? MoveLabel(label.letters().without(outside)) : label);
    }
    labels_ = std::move(narrowed);
    for (Move& move : moves_) move.label = new_index[move.label];
    std::erase_if(moves_, [](const Move& move) { return move.label == gone; });
  }
  alphabet_ = std::move(alphabet);
}

std::string Automaton::name(State state) const {
  check_index(state, size());
  if (has_names()) return names_[state];
  std::array<char, sizeof "q4294967295"> text{'q'};
  return {text.data(), std::to_chars(text.data() + 1, text.data() + text.size(), state).ptr};
}

// A small budget of states is no reason to refuse a large alphabet.
std::size_t Work::max_moves() const {
  constexpr std::size_t max_budget = std::numeric_limits<std::uint32_t>::max() / moves_per_state;
  return moves_per_state * std::clamp(max_states, Work().max_states, max_budget);
}

}  // namespace kleene
