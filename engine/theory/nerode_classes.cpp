// The Myhill-Nerode classes of a language. Two words are congruent if no suffix puts exactly one of
// them in the language. The classes are the states of the minimal DFA: each class holds the words
// that lead to its state. Table filling gives the suffix that separates two classes.
#include "theory/kleene_theorem.hpp"
#include "theory/reachability.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/table_filling.hpp"
#include "theory/term_text.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

// An expression for the words that lead to the chosen state.
std::string expression_of_class(Dfa dfa, StateId chosen, const ConversionContext& context) {
  for (StateId state = 0; state < dfa.size(); ++state) {
    dfa.set_label(state, state == chosen ? accepting : rejecting);
  }
  TermPool terms(context.columns.size(), max_conversion_steps(context.work));
  const Term term = shortest_term(terms, to_nfa(dfa), context);
  return text_of(terms, term, context.columns, context.syntax);
}

}  // namespace
}  // namespace kleene::detail

namespace kleene {

std::vector<NerodeClass> nerode_classes(const Automaton& automaton, Syntax syntax,
                                        const Work& work) {
  using namespace detail;
  const AlphabetPartition columns = AlphabetPartition::of({&automaton}, work);
  NamedDfa minimal{minimal_dfa(automaton, columns, work), {}};
  const Dfa& dfa = minimal.dfa;
  const PairTable table = PairTable::by_passes(dfa, work);
  const ShortestPaths paths(dfa);

  StepBudget letter_budget(work.max_moves(), "the separating suffixes are too long together");
  std::vector<NerodeClass> classes(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    NerodeClass& found = classes[state];
    found.member = columns.example_word(paths.to(state));
    found.accepted = dfa.is_accepting(state);
    for (StateId earlier = 0; earlier < state; ++earlier) {
      found.suffixes.push_back(columns.example_word(table.separating_word(earlier, state)));
      letter_budget.spend(found.suffixes.back().size());
    }
    minimal.names.list.push_back("[" + display_word(found.member) + "]");
  }
  if (shows_steps(work, dfa.size())) {
    work.on_step(
        transition_table("The classes are the states of the minimal DFA:", minimal, columns));
  }

  // Once one expression is too long, or all are together, the remaining classes get none.
  try {
    for (StateId state = 0; state < dfa.size(); ++state) {
      classes[state].expression = expression_of_class(dfa, state, {columns, syntax, work});
      letter_budget.spend(classes[state].expression->size());
      report_progress(work, state);
    }
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::limit && error.kind() != ErrorKind::budget) throw;
  }
  return classes;
}

}  // namespace kleene
