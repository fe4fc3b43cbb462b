// L(p, q, X) holds the words that lead from p to q through states of X only. For x in X and Y the
// rest of X,
//
//   L(p, q, X) = L(p, q, Y) + L(p, x, Y) L(x, x, Y)* L(x, q, Y).
//
// X is always the first k states, and only the languages that the answer depends on are worked out.
#include <tuple>

#include "theory/kleene_theorem.hpp"

namespace kleene::detail {
namespace {

// The recursion is as deep as there are states, and needs up to the cube of their number in terms.
constexpr StateId most_states = 500;

class Recurrence {
 public:
  Recurrence(Terms& terms, const NamedNfa& machine, const Conversion& conversion)
      : terms_(&terms),
        machine_(&machine),
        conversion_(&conversion),
        shows_(shows_steps(conversion.work, machine.nfa.size(), most_converted_in_steps)) {
    for (StateId state = 0; state < machine.nfa.size(); ++state) {
      direct_.push_back(direct_terms(terms, machine.nfa, state));
    }
  }

  Term solve() {
    const Nfa& nfa = machine_->nfa;
    TermList accepted;
    std::string formula;
    for (StateId state = 0; state < nfa.size(); ++state) {
      if (!nfa.is_accepting(state)) continue;
      accepted.push_back(language(nfa.start(), state, nfa.size()));
      if (shows_) formula += (formula.empty() ? "" : " + ") + name(nfa.start(), state, nfa.size());
    }
    const Term whole = terms_->sum(accepted);
    if (shows_) {
      note("L", formula, whole);
      conversion_->work.on_step(step_);
    }
    return whole;
  }

 private:
  Term language(StateId p, StateId q, StateId k) {
    if (const auto found = known_.find({p, q, k}); found != known_.end()) return found->second;
    terms_->spend(entry_cost);
    if (k == 0) {
      const auto edge = direct_[p].find(q);
      const Term term = terms_->sum({p == q ? Terms::empty_word : Terms::empty_set,
                                     edge == direct_[p].end() ? Terms::empty_set : edge->second});
      if (shows_) note(name(p, q, k), "", term);
      return known_[{p, q, k}] = term;
    }
    const StateId x = k - 1;
    const Term around = language(p, q, x);
    const Term into = language(p, x, x);
    const Term loops = terms_->star(language(x, x, x));
    const Term out = language(x, q, x);
    // If p or q is x, the paths through x include all others.
    const Term through = terms_->product(
        {p == x ? Terms::empty_word : into, loops, q == x ? Terms::empty_word : out});
    const Term term = p == x || q == x ? through : terms_->sum({around, through});
    if (shows_) {
      note(name(p, q, k),
           name(p, q, x) + " + " + name(p, x, x) + " " + name(x, x, x) + "* " + name(x, q, x),
           term);
    }
    return known_[{p, q, k}] = term;
  }

  [[nodiscard]] std::string name(StateId p, StateId q, StateId k) const {
    const Names& names = machine_->names;
    const std::string middle = k == 2 ? "," : k == 3 ? "," + names[1] + "," : ",…,";
    const std::string set = k == 0   ? "∅"
                            : k == 1 ? "{" + names[0] + "}"
                                     : "{" + names[0] + middle + names[k - 1] + "}";
    return "L(" + names[p] + "," + names[q] + "," + set + ")";
  }

  void note(std::string language, const std::string& formula, Term term) {
    const std::string value = "= " + step_text(*terms_, term, *conversion_);
    step_.rows.push_back(
        {std::move(language), formula.empty() ? value : "= " + formula + " " + value});
  }

  static constexpr std::size_t entry_cost = 16;

  Terms* terms_;
  const NamedNfa* machine_;
  const Conversion* conversion_;
  bool shows_;
  Step step_{"L(p,q,X) holds the words from p to q that pass only states of X:", {}};
  std::vector<std::map<StateId, Term>> direct_;
  std::map<std::tuple<StateId, StateId, StateId>, Term> known_;
};

}  // namespace

Term by_recurrence(Terms& terms, const NamedNfa& machine, const Conversion& conversion) {
  if (machine.nfa.size() > most_states) {
    throw Error(ErrorKind::unsupported, "the recurrence takes at most " +
                                            std::to_string(most_states) +
                                            " states; elimination takes more");
  }
  return Recurrence(terms, machine, conversion).solve();
}

}  // namespace kleene::detail
