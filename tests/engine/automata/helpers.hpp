// Short ways to build small automata and to run them, for the tests of automata/ and exec/.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/determinize.hpp"
#include "automata/thompson.hpp"
#include "support/rng.hpp"
#include "syntax/parse.hpp"

namespace kleene::detail::unit_test {

/// The tree of a pattern in Perl syntax.
inline Ast tree_of(std::string_view pattern, const Options& options = {}) {
  return parse({&pattern, 1}, options).ast;
}

/// The NFA of a pattern, over characters. Complements are taken within the letters a and b.
inline Nfa nfa_of(std::string_view pattern) {
  return thompson(tree_of(pattern, {.boolean = true}), {.universe = {{'a', 'b'}}}).nfa;
}

/// Letter 0 is a, and letter 1 is b.
inline Alphabet a_and_b() { return {CharSet{{'a', 'b'}}, std::vector<Range>{{'a', 'a'}}}; }

inline Dfa dfa_of(std::string_view pattern) {
  const Nfa nfa = nfa_of(pattern);
  return determinize(SubsetStep(nfa, a_and_b()), {}).value();
}

inline bool dfa_accepts(const Dfa& dfa, std::string_view word) {
  StateId state = dfa.start();
  for (const char letter : word) {
    state = dfa.next(state, dfa.alphabet().letter_of(static_cast<Symbol>(letter)).value());
  }
  return dfa.is_accepting(state);
}

/// Searches for an accepting path, without the subset step. All assertions count as true.
inline bool nfa_accepts(const Nfa& nfa, std::string_view word) {
  std::set<std::pair<StateId, std::size_t>> seen;
  std::vector<std::pair<StateId, std::size_t>> pending{{nfa.start(), 0}};
  while (!pending.empty()) {
    const auto [state, read] = pending.back();
    pending.pop_back();
    if (!seen.emplace(state, read).second) continue;
    if (read == word.size() && nfa.is_accepting(state)) return true;
    for (const Edge& edge : nfa.edges(state)) {
      if (edge.kind != Edge::Kind::letters) {
        pending.emplace_back(edge.target, read);
      } else if (read < word.size() && edge.reads(static_cast<unsigned char>(word[read]))) {
        pending.emplace_back(edge.target, read + 1);
      }
    }
  }
  return false;
}

/// The words over a and b of up to `max_length` letters that `accepts`, shortest first.
template <class Accepts>
std::vector<std::string> words_where(std::size_t max_length, Accepts accepts) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < max_length; ++i) {
    for (const char letter : {'a', 'b'}) words.push_back(words[i] + letter);
  }
  std::erase_if(words, [&](const std::string& word) { return !accepts(word); });
  return words;
}

inline std::vector<std::string> words_of(const Nfa& nfa, std::size_t max_length) {
  return words_where(max_length, [&](std::string_view word) { return nfa_accepts(nfa, word); });
}

inline std::vector<std::string> words_of(const Dfa& dfa, std::size_t max_length) {
  return words_where(max_length, [&](std::string_view word) { return dfa_accepts(dfa, word); });
}

inline std::string random_string(std::string_view letters, std::size_t size) {
  kleene::test::Rng rng(size);
  std::string text(size, 0);
  for (char& letter : text) letter = rng.pick(letters);
  return text;
}

}  // namespace kleene::detail::unit_test
