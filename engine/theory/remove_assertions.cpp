// Removes assertions such as `^` and `\b` from an NFA, by a product construction.
//
// An assertion depends only on the kinds of letter on its two sides. So a state of the new NFA is a
// triple: an old state, the kind of letter that was read last, and the kinds that may come next. An
// assertion becomes an ε-edge that narrows the kinds that may come next.
#include "theory/remove_assertions.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "syntax/walk.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "unicode/properties.hpp"

namespace kleene::detail {
namespace {

// The kind of letter on one side of a position. `none` is the start or the end of the word.
// A word character is of the kind of the narrowest `WordRule` that takes it.
enum class Neighbour : std::uint8_t { none, newline, ascii_word, posix_word, unicode_word, other };
constexpr unsigned neighbour_count = 6;

using Neighbours = unsigned;  // a bit for each
constexpr Neighbours any_neighbour = (1U << neighbour_count) - 1;

Neighbours bit_of(Neighbour neighbour) { return 1U << static_cast<unsigned>(neighbour); }

Neighbour kind_of(Symbol letter) {
  if (letter == '\n') return Neighbour::newline;
  if (is_ascii_word(letter)) return Neighbour::ascii_word;
  if (is_word_character(letter, WordRule::posix)) return Neighbour::posix_word;
  return is_word_character(letter, WordRule::unicode) ? Neighbour::unicode_word : Neighbour::other;
}

bool holds(Assertion assertion, Neighbour before, Neighbour after) {
  using enum Neighbour;
  const auto is_word = [&](Neighbour side) {
    return side == ascii_word || (side == posix_word && assertion.words >= WordRule::posix) ||
           (side == unicode_word && assertion.words == WordRule::unicode);
  };
  switch (assertion.kind) {
    case Assertion::Kind::text_start: return before == none;
    case Assertion::Kind::text_end: return after == none;
    case Assertion::Kind::line_start: return before == none || before == newline;
    case Assertion::Kind::line_end: return after == none || after == newline;
    case Assertion::Kind::word_boundary:
    case Assertion::Kind::not_word_boundary:
    case Assertion::Kind::word_start:
    case Assertion::Kind::word_end:
    case Assertion::Kind::no_word_before:
    case Assertion::Kind::no_word_after:
    case Assertion::Kind::look_around: break;
  }
  assert(assertion.is_word_assertion());  // look-around is refused when the expression is parsed
  return assertion.holds_between(is_word(before), is_word(after));
}

Neighbours allowed_after(Assertion assertion, Neighbour before) {
  Neighbours allowed = 0;
  for (unsigned after = 0; after < neighbour_count; ++after) {
    if (holds(assertion, before, static_cast<Neighbour>(after))) allowed |= 1U << after;
  }
  return allowed;
}

void collect_tested_sets(const Ast& ast, std::vector<CharSet>& sets) {
  const auto add_once = [&](const CharSet& set) {
    if (std::ranges::find(sets, set) == sets.end()) sets.push_back(set);
  };
  if (ast.kind == Ast::Kind::assertion && ast.condition.is_word_assertion()) {
    add_once(word_class(WordRule::ascii));
    add_once(word_class(ast.condition.words));
  } else if (ast.kind == Ast::Kind::assertion &&
             ast.condition.kind >= Assertion::Kind::line_start) {
    add_once(CharSet::of('\n'));
  }
}

}  // namespace

std::vector<CharSet> sets_tested_by_assertions(const Ast& ast) {
  std::vector<CharSet> sets;
  for_each_node(ast, [&](const Ast& node) { collect_tested_sets(node, sets); });
  return sets;
}

Nfa without_assertions(const Nfa& nfa, const AlphabetPartition& columns, const Work& work) {
  struct ProductState {
    StateId state;
    Neighbour behind;
    Neighbours ahead;

    auto operator<=>(const ProductState&) const = default;
  };
  NfaBuilder result;
  std::vector<ProductState> product_states;
  std::map<ProductState, StateId> known;
  const auto state_of = [&](ProductState product_state) {
    const auto [entry, is_new] = known.try_emplace(product_state, product_states.size());
    if (is_new) {
      result.add_state();
      product_states.push_back(product_state);
    }
    return entry->second;
  };

  state_of({nfa.start(), Neighbour::none, any_neighbour});
  for (StateId from = 0; from < product_states.size(); ++from) {
    const auto [state, behind, ahead] = product_states[from];
    if (nfa.is_accepting(state) && (ahead & bit_of(Neighbour::none)) != 0)
      result.set_accepting(from);
    for (const Edge& edge : nfa.edges(state)) {
      if (!is_epsilon(edge)) {
        // No assertion tells the letters of a column apart, so the first stands for all.
        const Neighbour read = kind_of(columns[column_of(edge)].ranges().front().first);
        if ((ahead & bit_of(read)) == 0) continue;
        result.add_edge(from,
                        edge_on(column_of(edge), state_of({edge.target, read, any_neighbour})));
        continue;
      }
      const bool asserts = edge.kind == Edge::Kind::assertion;
      const Neighbours still_allowed =
          asserts ? ahead & allowed_after(edge.condition(), behind) : ahead;
      if (still_allowed != 0)
        result.add_edge(from, Edge::epsilon(state_of({edge.target, behind, still_allowed})));
    }
    check_states(product_states.size(), work);
    check_moves(result.edge_count(), work);
  }
  return trimmed({std::move(result).build(0), {}}).nfa;
}

}  // namespace kleene::detail
