// The generators and the oracle of oracle.hpp.
#include "engine/theory/oracle.hpp"

#include <numeric>
#include <utility>

namespace kleene::test {
namespace {

using State = Automaton::State;

bool in_star(const Language& body, std::string_view word) {
  for (std::size_t cut = 1; cut <= word.size(); ++cut) {
    if (body(word.substr(0, cut)) && in_star(body, word.substr(cut))) return true;
  }
  return word.empty();
}

bool in_product(const Language& first, const Language& second, std::string_view word) {
  for (std::size_t cut = 0; cut <= word.size(); ++cut) {
    if (first(word.substr(0, cut)) && second(word.substr(cut))) return true;
  }
  return false;
}

Sample random_leaf(Rng& rng) {
  switch (rng.below(12)) {
    case 0: return {"∅", [](std::string_view) { return false; }};
    case 1: return {"ε", [](std::string_view word) { return word.empty(); }};
    case 2: return {"Σ", [](std::string_view word) { return word.size() == 1; }};
    default:
      const std::string letter = rng.one_in(2) ? "a" : "b";
      return {letter, [=](std::string_view word) { return word == letter; }};
  }
}

// Labels 0 and 1 are the letters. The others are ε and two words.
Automaton random_states(Rng& rng, std::size_t size) {
  Automaton automaton(size);
  for (const char* word : {"a", "b", "", "ab", "bba"}) automaton.add_label(MoveLabel(word));
  automaton.set_start(random_state(rng, size));
  for (State state = 0; state < size; ++state) automaton.set_accepting(state, rng.one_in(3));
  return automaton;
}

template <class Item>
void shuffle(std::vector<Item>& items, Rng& rng) {
  for (std::size_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[rng.below(left)]);
  }
}

}  // namespace

State random_state(Rng& rng, std::size_t size) { return static_cast<State>(rng.below(size)); }

Sample random_expression(Rng& rng, int depth, bool boolean) {
  if (depth == 0) return random_leaf(rng);
  const Sample left = random_expression(rng, depth - 1, boolean);
  const Sample right =
      random_expression(rng, static_cast<int>(rng.below(static_cast<std::size_t>(depth))), boolean);
  const auto both = [&](const char* sign) {
    return "(" + left.expression + sign + right.expression + ")";
  };
  switch (rng.below(boolean ? 10 : 8)) {
    case 0:
    case 1:
      return {"(" + left.expression + ")*",
              [=](std::string_view word) { return in_star(left.holds, word); }};
    case 2:
    case 3:
    case 4:
      return {both("+"),
              [=](std::string_view word) { return left.holds(word) || right.holds(word); }};
    case 8:
      return {both("&"),
              [=](std::string_view word) { return left.holds(word) && right.holds(word); }};
    case 9:
      return {"(~" + left.expression + ")",
              [=](std::string_view word) { return !left.holds(word); }};
    default:
      return {both(""),
              [=](std::string_view word) { return in_product(left.holds, right.holds, word); }};
  }
}

Automaton random_nfa(Rng& rng, std::size_t max_states) {
  const std::size_t size = rng.between(1, max_states);
  Automaton automaton = random_states(rng, size);
  for (std::size_t i = 0; i < 2 * size + 1; ++i) {
    const auto label = static_cast<std::uint32_t>(rng.below(rng.one_in(3) ? 5 : 2));
    automaton.add_move({random_state(rng, size), label, random_state(rng, size)});
  }
  return automaton;
}

Automaton random_dfa(Rng& rng, std::size_t size) {
  Automaton automaton = random_states(rng, size);
  for (State state = 0; state < size; ++state) {
    for (const unsigned label : {0U, 1U}) {
      if (!rng.one_in(10)) automaton.add_move({state, label, random_state(rng, size)});
    }
  }
  return automaton;
}

Automaton shuffled(const Automaton& automaton, Rng& rng) {
  std::vector<State> number(automaton.size());
  std::iota(number.begin(), number.end(), 0);
  shuffle(number, rng);
  std::vector<Automaton::Move> moves(automaton.moves().begin(), automaton.moves().end());
  shuffle(moves, rng);

  Automaton result(automaton.size());
  result.set_start(number[automaton.start()]);
  for (State state = 0; state < automaton.size(); ++state) {
    result.set_accepting(number[state], automaton.is_accepting(state));
  }
  for (const MoveLabel& label : automaton.labels()) result.add_label(label);
  for (const auto [from, label, to] : moves) result.add_move({number[from], label, number[to]});
  return result;
}

Language language_of(const Automaton& automaton) {
  return [automaton](std::string_view word) {
    std::vector<std::pair<State, std::size_t>> pending{{automaton.start(), 0}};
    std::vector<char> seen(automaton.size() * (word.size() + 1));
    while (!pending.empty()) {
      const auto [state, read] = pending.back();
      pending.pop_back();
      if (std::exchange(seen[read * automaton.size() + state], 1) == 1) continue;
      if (read == word.size() && automaton.is_accepting(state)) return true;
      for (const Automaton::Move& move : automaton.moves()) {
        if (move.from != state) continue;
        const std::string& text = automaton.labels()[move.label].word();
        if (word.substr(read).starts_with(text)) pending.emplace_back(move.to, read + text.size());
      }
    }
    return false;
  };
}

std::vector<std::string> words_up_to(std::size_t length, std::string_view letters) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < length; ++i) {
    for (const char letter : letters) words.push_back(words[i] + letter);
  }
  return words;
}

std::optional<std::string> first_word(const Language& language, std::size_t max_length) {
  for (const std::string& word : words_up_to(max_length)) {
    if (language(word)) return word;
  }
  return std::nullopt;
}

Automaton parsed(const std::string& expression) {
  return to_automaton({expression, Syntax::course, Letters("ab")});
}

std::string listing(const Automaton& automaton) {
  std::string text = "start " + automaton.name(automaton.start()) + "; accept";
  for (State state = 0; state < automaton.size(); ++state) {
    if (automaton.is_accepting(state)) text += " " + automaton.name(state);
  }
  for (const auto [from, label, to] : automaton.moves()) {
    text += "; " + automaton.name(from) + " " + automaton.labels()[label].text() + " " +
            automaton.name(to);
  }
  return text;
}

}  // namespace kleene::test
