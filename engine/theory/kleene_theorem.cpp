// Kleene's theorem: the search for a short expression. The length of the result depends much on the
// automaton and on the order in which its states are removed, and no rule finds the best choice. So
// this file tries several equivalent automata and several orders.
#include "theory/kleene_theorem.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "theory/reachability.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/term_text.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// Up to this size, every order of elimination is tried. 5! = 120 orders take a few milliseconds.
constexpr StateId max_states_for_all_orders = 5;

// An automaton that is over `max_size_ratio` times as large as the smallest equivalent one is slow
// to convert and unlikely to win. It is dropped, unless it has at most `always_tried_states`
// states.
constexpr std::size_t max_size_ratio = 4;
constexpr std::size_t always_tried_states = 16;

// A DFA helps only if it is small. So its construction gives up at `max_dfa_growth` times the NFA's
// states, or at `min_dfa_budget` states if that is more.
constexpr std::size_t max_dfa_growth = 8;
constexpr std::size_t min_dfa_budget = 256;

constexpr std::size_t max_shown_term_length = 400;

// The minimal DFA without its dead state, or nothing if it is not small. With `reversed`, it is the
// reversal of the minimal DFA of the reversed language, which is an NFA for the same language.
std::optional<Nfa> small_minimal_dfa(const Nfa& nfa, bool reversed,
                                     const ConversionContext& context) {
  const Work bounded{.max_states = std::min(context.work.max_states,
                                            std::max(min_dfa_budget, max_dfa_growth * nfa.size()))};
  try {
    const Nfa dfa = to_nfa(minimal_dfa(reversed ? reverse(nfa) : nfa, context.columns, bounded));
    return trimmed({reversed ? reverse(dfa) : dfa, {}}).nfa;
  } catch (const Error&) {
    return std::nullopt;
  }
}

// The automata that are worth converting, from the smallest to the largest.
std::vector<Nfa> equivalent_automata(const Nfa& nfa, const ConversionContext& context) {
  std::vector<Nfa> automata{trimmed({nfa, {}}).nfa};
  automata.push_back(reduced_if_cheap(automata.front(), context.work));
  for (const bool reversed : {false, true}) {
    if (std::optional<Nfa> dfa = small_minimal_dfa(automata[1], reversed, context)) {
      automata.push_back(std::move(*dfa));
    }
  }
  std::sort(automata.begin(), automata.end(), [](const Nfa& a, const Nfa& b) {
    return std::pair(a.size(), a.all_edges().size()) < std::pair(b.size(), b.all_edges().size());
  });
  const std::size_t largest =
      std::max(always_tried_states, max_size_ratio * automata.front().size());
  std::erase_if(automata, [&](const Nfa& automaton) { return automaton.size() > largest; });
  return automata;
}

Term best_elimination(TermPool& terms, const NamedNfa& named, const ConversionContext& context) {
  Term best = by_elimination(terms, named, {}, context);
  if (named.nfa.size() > max_states_for_all_orders) return best;
  std::vector<StateId> order(named.nfa.size());
  std::iota(order.begin(), order.end(), StateId{0});
  do {
    const Term term = by_elimination(terms, named, order, context);
    if (terms[term].length < terms[best].length) best = term;
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

// Copies a term into another pool. The terms without parts have the same numbers in every pool.
Term copy_of(const TermPool& source, Term term, TermPool& target) {
  const TermPool::Node& node = source[term];
  if (node.parts.empty()) return term;
  TermList parts;
  for (const Term part : node.parts) parts.push_back(copy_of(source, part, target));
  if (node.kind == TermPool::Kind::sum) std::sort(parts.begin(), parts.end());
  return target.make(node.kind, std::move(parts));
}

}  // namespace

std::map<StateId, Term> direct_terms(TermPool& terms, const Nfa& nfa, StateId state) {
  std::map<StateId, TermList> labels;
  for (const Edge& edge : nfa.edges(state)) {
    labels[edge.target].push_back(is_epsilon(edge) ? TermPool::empty_word
                                                   : TermPool::letter(column_of(edge)));
  }
  std::map<StateId, Term> direct;
  for (const auto& [target, list] : labels) direct[target] = terms.sum(list);
  return direct;
}

std::string step_text(const TermPool& terms, Term term, const ConversionContext& context) {
  const std::size_t length = terms[term].length;
  if (length > max_shown_term_length) return "(about " + std::to_string(length) + " signs)";
  return text_of(terms, term, context.columns, context.syntax);
}

Term shortest_term(TermPool& terms, const Nfa& nfa, const ConversionContext& context) {
  const Work no_steps = without_steps(context.work);
  const ConversionContext trial_context{context.columns, context.syntax, no_steps};
  std::optional<Term> best;
  std::vector<Nfa> automata = equivalent_automata(nfa, trial_context);
  for (Nfa& automaton : automata) {
    try {
      TermPool trial(context.columns.size(), max_conversion_steps(no_steps));
      const Term term = best_elimination(trial, {std::move(automaton), {}}, trial_context);
      if (!best || trial[term].length < terms[*best].length) best = copy_of(trial, term, terms);
    } catch (const Error&) {
      if (!best && &automaton == &automata.back()) throw;
    }
  }
  assert(best.has_value());
  return *best;
}

}  // namespace kleene::detail

namespace kleene {

std::string to_expression(const Automaton& automaton, Syntax syntax, ExpressionMethod method,
                          const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  const ConversionContext context{columns, syntax, work};
  const NamedNfa named = trimmed(to_nfa(automaton, columns, work));
  const auto text_by = [&](auto convert) {
    TermPool terms(columns.size(), max_conversion_steps(work));
    return text_of(terms, convert(terms), columns, syntax);
  };
  const auto recurrence = [&](TermPool& terms) { return by_recurrence(terms, named, context); };
  switch (method) {
    case ExpressionMethod::recurrence: return text_by(recurrence);
    case ExpressionMethod::elimination:
      return text_by([&](TermPool& terms) { return by_elimination(terms, named, {}, context); });
    case ExpressionMethod::shortest: break;
  }

  // The recurrence is tried only on automata whose steps can be shown. It wins a tie, as the course
  // teaches it.
  std::string best =
      text_by([&](TermPool& terms) { return shortest_term(terms, named.nfa, context); });
  if (named.nfa.size() > max_shown_conversion_states) {
    show_note(work, "Found by eliminating states, too many to show.");
    return best;
  }
  try {
    std::string from_recurrence = text_by(recurrence);
    if (count_characters(from_recurrence) <= count_characters(best)) return from_recurrence;
    show_note(work,
              "Eliminating the states of this or an equivalent automaton gives a shorter one.");
  } catch (const Error&) {
    show_note(work, "The recurrence grows too long. Eliminating states gives the expression.");
  }
  return best;
}

}  // namespace kleene
