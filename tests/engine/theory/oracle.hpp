// Random expressions and automata, and a slow but obvious way to tell their languages. The oracle
// uses the library only to hold automata, and shares none of its algorithms.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/automaton.hpp"
#include "support/rng.hpp"

namespace kleene::test {

/// A language, as the test of whether it holds a word.
using Language = std::function<bool(std::string_view)>;

/// An expression, and its language as the definitions of the operators give it.
struct Sample {
  std::string expression;  ///< In the course's syntax, over a and b.
  Language holds;
};

Automaton::State random_state(Rng& rng, std::size_t size);

/// With `boolean`, it may have intersections and complements.
Sample random_expression(Rng& rng, int depth, bool boolean = true);
/// Over a and b, with ε-moves and words.
Automaton random_nfa(Rng& rng, std::size_t max_states);
/// Over a and b. It may have unreachable states and missing moves.
Automaton random_dfa(Rng& rng, std::size_t size);
/// The same automaton with its states and moves in another order.
Automaton shuffled(const Automaton& automaton, Rng& rng);

/// Decides a word by searching all runs. The automaton's labels must be words, not classes.
Language language_of(const Automaton& automaton);

/// All words up to this length, the shorter ones first.
std::vector<std::string> words_up_to(std::size_t length, std::string_view letters = "ab");
/// The first word of the language over a and b, among those up to this length.
std::optional<std::string> first_word(const Language& language, std::size_t max_length);

/// The library's automaton for an expression over a and b.
Automaton parsed(const std::string& expression);
/// Its start, accepting states and moves, so that two can be compared.
std::string listing(const Automaton& automaton);

}  // namespace kleene::test
