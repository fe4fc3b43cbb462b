// Intersection, difference, complement, equivalence and inclusion.
//
// The product construction runs two DFAs side by side: its states are pairs of their states. The
// operation decides which pairs accept. Equivalence and inclusion ask whether such a product is
// empty, and a shortest path to an accepting pair spells the counterexample. The complement swaps
// the accepting and rejecting states of a complete DFA.
#include <utility>

#include "automata/product.hpp"
#include "theory/limits.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"

namespace kleene::detail {
namespace {

std::string caption_for(Combination combination) {
  std::string caption = "The product runs both side by side. A pair accepts if ";
  switch (combination) {
    case Combination::both: caption += "both states do:"; break;
    case Combination::either: caption += "either state does:"; break;
    case Combination::only_left: caption += "only its first state does:"; break;
    case Combination::exactly_one: caption += "exactly one of its states does:"; break;
  }
  return caption;
}

NamedDfa product_of(const NamedDfa& left, const NamedDfa& right, Combination combination,
                    Until until, const AlphabetPartition& columns, const Work& work) {
  std::optional<Product> made =
      product(left.dfa, right.dfa, combination, dfa_budget(work, columns.size()), until);
  if (!made) throw_dfa_too_large(work);
  NamedDfa result{std::move(made->dfa), {}};
  if (made->pairs.size() <= max_named_states) {
    for (const auto& [p, q] : made->pairs) {
      result.names.list.push_back("(" + left.names[p] + "," + right.names[q] + ")");
    }
  }
  if (shows_steps(work, result.dfa.size())) {
    Step step = transition_table(caption_for(combination), result, columns);
    for (StateId state = 0; until == Until::first_accepting && state + 1 < step.rows.size();
         ++state) {
      if (!result.dfa.is_accepting(state)) continue;
      step.rows.resize(state + 2);  // the construction stopped here, so later rows have no moves
      step.rows.back().resize(2);
      break;
    }
    work.on_step(step);
  }
  return result;
}

Automaton combined(const Automaton& left, const Automaton& right, Combination combination,
                   const Work& work) {
  const AlphabetPartition columns = AlphabetPartition::of({&left, &right}, work);
  const NamedDfa first = own_or_minimal_dfa(left, columns, work);
  const NamedDfa second = own_or_minimal_dfa(right, columns, work);
  return to_automaton(product_of(first, second, combination, Until::complete, columns, work),
                      columns);
}

// The product of two equivalent minimal DFAs is no larger than either. So an operand that is too
// large to be shown is minimized first.
NamedDfa compact_dfa(const Automaton& automaton, const AlphabetPartition& columns,
                     const Work& work) {
  if (automaton.size() <= max_shown_states) return own_or_minimal_dfa(automaton, columns, work);
  return {minimal_dfa(automaton, columns, work), {}};
}

// A shortest word that the product accepts. The product is built only up to its first accepting
// pair.
std::optional<std::string> first_word_of(const Automaton& left, const Automaton& right,
                                         Combination combination, const Work& work) {
  const AlphabetPartition columns = AlphabetPartition::of({&left, &right}, work);
  const NamedDfa first = compact_dfa(left, columns, work);
  const NamedDfa second = compact_dfa(right, columns, work);
  const Dfa dfa = product_of(first, second, combination, Until::first_accepting, columns, work).dfa;
  const ShortestPaths paths(dfa);
  for (const StateId state : paths.order()) {
    if (dfa.is_accepting(state)) return columns.example_word(paths.to(state));
  }
  return std::nullopt;
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

using detail::Combination;

Automaton intersect(const Automaton& left, const Automaton& right, const Work& work) {
  return detail::combined(left, right, Combination::both, work);
}

Automaton subtract(const Automaton& left, const Automaton& right, const Work& work) {
  return detail::combined(left, right, Combination::only_left, work);
}

Automaton complement(const Automaton& automaton, const Work& work) {
  const auto columns = detail::AlphabetPartition::of({&automaton}, work);
  detail::NamedDfa named = own_or_minimal_dfa(automaton, columns, work);
  named.dfa = complement(std::move(named.dfa));
  if (detail::shows_steps(work, named.dfa.size())) {
    work.on_step(transition_table(
        "The complete DFA, with accepting and rejecting states swapped:", named, columns));
  }
  return to_automaton(std::move(named), columns);
}

std::optional<std::string> separating_word(const Automaton& left, const Automaton& right,
                                           const Work& work) {
  return detail::first_word_of(left, right, Combination::exactly_one, work);
}

std::optional<std::string> word_only_in(const Automaton& left, const Automaton& right,
                                        const Work& work) {
  return detail::first_word_of(left, right, Combination::only_left, work);
}

}  // namespace kleene
