// From an automaton to an expression, by Kleene's recurrence (also known as the McNaughton-Yamada
// algorithm).
//
// L(p, q, X) is the set of words that lead from p to q and pass only states of X in between. For x
// in X, and Y = X without x,
//
//   L(p, q, X) = L(p, q, Y) + L(p, x, Y) L(x, x, Y)* L(x, q, Y).
//
// Here X is always the first k states. The recursion is memoized, so it computes only the languages
// that the answer depends on.
#include <cassert>
#include <tuple>

#include "theory/kleene_theorem.hpp"
#include "theory/steps.hpp"

namespace kleene::detail {
namespace {

// For n states the recursion is n calls deep, and makes up to n³ terms.
constexpr StateId max_recurrence_states = 500;

class KleeneRecurrence {
 public:
  KleeneRecurrence(TermPool& terms, const NamedNfa& named, const ConversionContext& context)
      : terms_(&terms),
        named_(&named),
        context_(&context),
        show_steps_(shows_steps(context.work, named.nfa.size(), max_shown_conversion_states)) {
    for (StateId state = 0; state < named.nfa.size(); ++state) {
      direct_.push_back(direct_terms(terms, named.nfa, state));
    }
  }

  // The union of L(start, q, all states) over the accepting states q.
  Term solve() {
    const Nfa& nfa = named_->nfa;
    TermList accepted;
    std::string formula;
    for (StateId state = 0; state < nfa.size(); ++state) {
      if (!nfa.is_accepting(state)) continue;
      accepted.push_back(language(nfa.start(), state, nfa.size()));
      if (show_steps_)
        formula += (formula.empty() ? "" : " + ") + name(nfa.start(), state, nfa.size());
    }
    const Term whole = terms_->sum(accepted);
    if (show_steps_) {
      add_row("L", formula, whole);
      context_->work.on_step(step_);
    }
    return whole;
  }

 private:
  // L(p, q, X), where X is the first k states.
  Term language(StateId p, StateId q, StateId k) {
    assert(p < direct_.size() && q < direct_.size() && k <= direct_.size());
    if (const auto found = known_.find({p, q, k}); found != known_.end()) return found->second;
    terms_->spend(steps_per_entry);
    if (k == 0) {
      const auto edge = direct_[p].find(q);
      const Term term =
          terms_->sum({p == q ? TermPool::empty_word : TermPool::empty_set,
                       edge == direct_[p].end() ? TermPool::empty_set : edge->second});
      if (show_steps_) add_row(name(p, q, k), "", term);
      return known_[{p, q, k}] = term;
    }
    const StateId x = k - 1;
    const Term avoiding_x = language(p, q, x);
    const Term into = language(p, x, x);
    const Term loops = terms_->star(language(x, x, x));
    const Term out = language(x, q, x);
    // If p or q is x, the paths through x include all others.
    const Term through_x = terms_->product(
        {p == x ? TermPool::empty_word : into, loops, q == x ? TermPool::empty_word : out});
    const Term term = p == x || q == x ? through_x : terms_->sum({avoiding_x, through_x});
    if (show_steps_) {
      add_row(name(p, q, k),
              name(p, q, x) + " + " + name(p, x, x) + " " + name(x, x, x) + "* " + name(x, q, x),
              term);
    }
    return known_[{p, q, k}] = term;
  }

  // As `L(p,q,{q0,…,q3})`.
  [[nodiscard]] std::string name(StateId p, StateId q, StateId k) const {
    const StateNames& names = named_->names;
    const std::string middle = k == 2 ? "," : k == 3 ? "," + names[1] + "," : ",…,";
    const std::string set = k == 0   ? "∅"
                            : k == 1 ? "{" + names[0] + "}"
                                     : "{" + names[0] + middle + names[k - 1] + "}";
    return "L(" + names[p] + "," + names[q] + "," + set + ")";
  }

  void add_row(std::string language, const std::string& formula, Term term) {
    const std::string value = "= " + step_text(*terms_, term, *context_);
    step_.rows.push_back(
        {std::move(language), formula.empty() ? value : "= " + formula + " " + value});
  }

  // An entry of `known_` is charged this many steps for its memory.
  static constexpr std::size_t steps_per_entry = 16;

  TermPool* terms_;
  const NamedNfa* named_;
  const ConversionContext* context_;
  bool show_steps_;
  Step step_{"L(p,q,X) holds the words from p to q that pass only states of X:", {}};
  std::vector<std::map<StateId, Term>> direct_;  // the label from each state to each neighbour
  std::map<std::tuple<StateId, StateId, StateId>, Term> known_;
};

}  // namespace

Term by_recurrence(TermPool& terms, const NamedNfa& named, const ConversionContext& context) {
  if (named.nfa.size() > max_recurrence_states) {
    throw Error(ErrorKind::unsupported, "the recurrence takes at most " +
                                            std::to_string(max_recurrence_states) +
                                            " states; elimination takes more");
  }
  return KleeneRecurrence(terms, named, context).solve();
}

}  // namespace kleene::detail
