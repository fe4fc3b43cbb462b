// An expression's length depends much on the automaton and on the order of its states, and no rule
// finds the best. So several are tried.
#include "theory/kleene_theorem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "theory/reachability.hpp"
#include "theory/subsets.hpp"
#include "theory/term_text.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// 120 orders take a few milliseconds.
constexpr StateId most_states_in_all_orders = 5;

// An automaton this many times as large as the smallest is slow to convert and unlikely to win,
// unless both are tiny.
constexpr std::size_t largest_rival = 4;
constexpr std::size_t tiny = 16;

// DFAs are only tried for their chance of being small.
constexpr std::size_t dfa_growth = 8;
constexpr std::size_t small_dfa = 256;

constexpr std::size_t longest_shown_term = 400;

// Of the reversed words, if `mirrored`. It is trimmed, so it has no dead state.
std::optional<Nfa> small_minimal_dfa(const Nfa& nfa, bool mirrored, const Conversion& conversion) {
  const Work bounded{.max_states = std::min(conversion.work.max_states,
                                            std::max(small_dfa, dfa_growth * nfa.size()))};
  try {
    const Nfa dfa = to_nfa(minimal_dfa(mirrored ? reverse(nfa) : nfa, conversion.columns, bounded));
    return trimmed({mirrored ? reverse(dfa) : dfa, {}}).nfa;
  } catch (const Error&) {
    return std::nullopt;
  }
}

// From the smallest to the largest.
std::vector<Nfa> equivalent_automata(const Nfa& nfa, const Conversion& conversion) {
  std::vector<Nfa> automata{trimmed({nfa, {}}).nfa};
  automata.push_back(shrunk(automata.front(), conversion.work));
  for (const bool mirrored : {false, true}) {
    if (std::optional<Nfa> dfa = small_minimal_dfa(automata[1], mirrored, conversion)) {
      automata.push_back(std::move(*dfa));
    }
  }
  std::sort(automata.begin(), automata.end(), [](const Nfa& a, const Nfa& b) {
    return std::pair(a.size(), a.all_edges().size()) < std::pair(b.size(), b.all_edges().size());
  });
  const std::size_t largest = std::max(tiny, largest_rival * automata.front().size());
  std::erase_if(automata, [&](const Nfa& automaton) { return automaton.size() > largest; });
  return automata;
}

Term best_elimination(Terms& terms, const NamedNfa& machine, const Conversion& conversion) {
  Term best = by_elimination(terms, machine, {}, conversion);
  if (machine.nfa.size() > most_states_in_all_orders) return best;
  std::vector<StateId> order(machine.nfa.size());
  std::iota(order.begin(), order.end(), StateId{0});
  do {
    const Term term = by_elimination(terms, machine, order, conversion);
    if (terms[term].length < terms[best].length) best = term;
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

Term copy_of(const Terms& source, Term term, Terms& target) {
  const Terms::Node& node = source[term];
  if (node.parts.empty()) return term;
  TermList parts;
  for (const Term part : node.parts) parts.push_back(copy_of(source, part, target));
  if (node.kind == Terms::Kind::sum) std::sort(parts.begin(), parts.end());
  return target.make(node.kind, std::move(parts));
}

}  // namespace

std::map<StateId, Term> direct_terms(Terms& terms, const Nfa& nfa, StateId state) {
  std::map<StateId, TermList> labels;
  for (const Edge& edge : nfa.edges(state)) {
    labels[edge.target].push_back(is_epsilon(edge) ? Terms::empty_word
                                                   : Terms::letter(column_of(edge)));
  }
  std::map<StateId, Term> direct;
  for (const auto& [target, list] : labels) direct[target] = terms.sum(list);
  return direct;
}

std::string step_text(const Terms& terms, Term term, const Conversion& conversion) {
  const std::size_t length = terms[term].length;
  if (length > longest_shown_term) return "(about " + std::to_string(length) + " signs)";
  return text_of(terms, term, conversion.columns, conversion.syntax);
}

Term shortest_term(Terms& terms, const Nfa& nfa, const Conversion& conversion) {
  const Work quiet = quietly(conversion.work);
  const Conversion unseen{conversion.columns, conversion.syntax, quiet};
  std::optional<Term> best;
  std::vector<Nfa> automata = equivalent_automata(nfa, unseen);
  for (Nfa& automaton : automata) {
    try {
      Terms trial(conversion.columns.size(), conversion_effort(quiet));
      const Term term = best_elimination(trial, {std::move(automaton), {}}, unseen);
      if (!best || trial[term].length < terms[*best].length) best = copy_of(trial, term, terms);
    } catch (const Error&) {
      if (!best && &automaton == &automata.back()) throw;
    }
  }
  return *best;
}

}  // namespace kleene::detail

namespace kleene {

std::string to_expression(const Automaton& automaton, Syntax syntax, ExpressionMethod method,
                          const Work& work) {
  using namespace detail;
  const Columns columns = Columns::of({&automaton}, work);
  const Conversion conversion{columns, syntax, work};
  const NamedNfa machine = trimmed(to_nfa(automaton, columns, work));
  const auto text_by = [&](auto convert) {
    Terms terms(columns.size(), conversion_effort(work));
    return text_of(terms, convert(terms), columns, syntax);
  };
  const auto recurrence = [&](Terms& terms) { return by_recurrence(terms, machine, conversion); };
  if (method == ExpressionMethod::recurrence) return text_by(recurrence);
  if (method == ExpressionMethod::elimination) {
    return text_by([&](Terms& terms) { return by_elimination(terms, machine, {}, conversion); });
  }

  std::string best =
      text_by([&](Terms& terms) { return shortest_term(terms, machine.nfa, conversion); });
  if (machine.nfa.size() > most_converted_in_steps) {
    remark(work, "Found by eliminating states, too many to show.");
    return best;
  }
  try {
    std::string taught = text_by(recurrence);
    if (count_characters(taught) <= count_characters(best)) return taught;
    remark(work, "Eliminating the states of this or an equivalent automaton gives a shorter one.");
  } catch (const Error&) {
    remark(work, "The recurrence grows too long. Eliminating states gives the expression.");
  }
  return best;
}

}  // namespace kleene
