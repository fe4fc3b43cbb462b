// Shortens an expression. Finding a shortest one is PSPACE-hard, so this file tries three
// heuristics and keeps the best result:
// - rebuild the expression with the algebraic laws (term_laws.cpp);
// - convert it to an automaton and back (kleene_theorem.cpp);
// - apply both to each part of those two results, from the innermost parts outwards.
#include <algorithm>
#include <cassert>
#include <utility>

#include "theory/expression_to_nfa.hpp"
#include "theory/kleene_theorem.hpp"
#include "theory/limits.hpp"
#include "theory/steps.hpp"
#include "theory/subset_construction.hpp"
#include "theory/term_text.hpp"
#include "unicode/utf8.hpp"
#include "util/recursive.hpp"

namespace kleene::detail {
namespace {

using Kind = TermPool::Kind;

// A part is converted to an automaton and back only if its length is within these bounds, and only
// `max_part_trials` parts are. That keeps the whole under a second.
constexpr std::size_t min_part_length = 4;
constexpr std::size_t max_part_length = 100;
constexpr std::size_t max_part_trials = 200;
constexpr std::size_t max_part_states = 2'000;

// A larger automaton takes seconds to make, and hardly ever gives a short expression.
constexpr std::size_t max_simplify_states = 100'000;

// The steps that converting this NFA to a term is charged. State elimination takes cubic time. It
// gives up on a large automaton, so the charge is capped, and a few large ones may be tried.
// `base_steps` pays for trying all orders on a tiny automaton.
std::size_t conversion_steps(const Nfa& nfa) {
  constexpr std::size_t base_steps = 100'000;
  constexpr std::size_t max_charged_states = 320;
  const std::size_t size = std::min<std::size_t>(nfa.size(), max_charged_states);
  return base_steps + size * size * size;
}

class Simplifier {
 public:
  explicit Simplifier(const ConversionContext& context)
      : context_(&context),
        terms_(context.columns.size(), max_conversion_steps(context.work)),
        boolean_budget_(step_budget_for_expression(context.work)) {}

  [[nodiscard]] std::string text(Term term) const {
    return text_of(terms_, term, context_->columns, context_->syntax);
  }

  Term by_automata(const Ast& ast) {
    StepBudget step_budget = step_budget_for_expression(context_->work);
    return shortest_term(terms_, nfa_of(ast, context_->columns, context_->work, step_budget),
                         *context_);
  }

  // Rebuilds the Ast with the pool's simplifying constructors. The Ast must have no assertions.
  Recursive<Term> by_laws(const Ast& ast) {
    assert(ast.kind != Ast::Kind::assertion && ast.kind != Ast::Kind::look_around);
    switch (ast.kind) {
      case Ast::Kind::letters:
      case Ast::Kind::alternation:
      case Ast::Kind::repeat:
      case Ast::Kind::epsilon:
      case Ast::Kind::concatenation:
      case Ast::Kind::capture:
      case Ast::Kind::keep: return from_parts(ast);
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
      case Ast::Kind::assertion:
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic:
      case Ast::Kind::look_around: break;
    }
    // Terms have no such operator, so this part goes through its automaton.
    const Nfa nfa = nfa_of(ast, context_->columns, context_->work, boolean_budget_);
    boolean_budget_.spend(conversion_steps(nfa));
    return shortest_term(terms_, nfa, *context_);
  }

  // Simplifies the term's parts first, and then the term itself. The result is never longer.
  Recursive<Term> simplified_by_parts(Term term) {
    const TermPool::Node& node = terms_[term];
    if (node.length < min_part_length) co_return term;
    if (const auto found = simplified_.find(term); found != simplified_.end())
      co_return found->second;
    TermList parts;
    for (const Term part : node.parts) parts.push_back(co_await simplified_by_parts(part));
    Term best = shorter(term, rebuilt(node.kind, parts));
    if (terms_[best].length <= max_part_length && trials_++ < max_part_trials) {
      try {
        best = without_needless_parts(best);
        best = shorter(best, by_automata(tree_of(terms_, best)));
      } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the part stays as it is
      }
    }
    co_return simplified_[term] = best;
  }

 private:
  // Joins a term for each child of the Ast, or for each column of its set.
  Recursive<Term> from_parts(const Ast& ast) {
    TermList parts;
    for (const Ast& child : ast.children) parts.push_back(co_await by_laws(child));
    for (const Range range : ast.set.ranges()) {
      for (Letter column = range.first; column <= range.last; ++column) {
        parts.push_back(TermPool::letter(column));
      }
    }
    if (ast.kind == Ast::Kind::repeat) co_return repeated(parts.front(), ast.count);
    const bool is_sum = ast.kind == Ast::Kind::letters || ast.kind == Ast::Kind::alternation;
    co_return rebuilt(is_sum ? Kind::sum : Kind::product, parts);
  }

  // Writes a counted repeat out: r{2,} is rrr*, and r{1,3} is r(ε + r)(ε + r).
  Term repeated(Term body, Count count) {
    terms_.spend(terms_[body].length * (count.max == Count::unbounded ? count.min : count.max));
    TermList factors(count.min, body);
    if (count.max == Count::unbounded) {
      factors.push_back(terms_.star(body));
    } else {
      factors.resize(count.max, terms_.sum({TermPool::empty_word, body}));
    }
    return terms_.product(factors);
  }

  Term rebuilt(Kind kind, const TermList& parts) {
    assert(kind == Kind::sum || kind == Kind::product || kind == Kind::star);
    if (kind == Kind::star) return terms_.star(parts.front());
    return kind == Kind::sum ? terms_.sum(parts) : terms_.product(parts);
  }

  [[nodiscard]] Term shorter(Term first, Term second) const {
    return terms_[second].length < terms_[first].length ? second : first;
  }

  // Equivalent terms have equal minimal DFAs.
  [[nodiscard]] Dfa dfa_of(Term term) const {
    const Work small{.max_states = max_part_states};
    const AlphabetPartition& columns = context_->columns;
    StepBudget step_budget = step_budget_for_expression(small);
    return minimal_dfa(nfa_of(tree_of(terms_, term), columns, small, step_budget), columns, small);
  }

  // Drops each branch of a sum, or factor of a product, without which the language stays the same.
  Term without_needless_parts(Term term) {
    const Kind kind = terms_[term].kind;
    if (kind != Kind::sum && kind != Kind::product) return term;
    const Dfa language = dfa_of(term);
    TermList parts = terms_[term].parts;
    for (auto i = static_cast<std::ptrdiff_t>(parts.size()); i-- > 0;) {
      TermList fewer = parts;
      fewer.erase(fewer.begin() + i);
      if (dfa_of(terms_.make(kind, fewer)) == language) parts = std::move(fewer);
    }
    return shorter(term, rebuilt(kind, parts));
  }

  const ConversionContext* context_;
  TermPool terms_;
  StepBudget boolean_budget_;  // shared by all intersections and complements
  std::map<Term, Term> simplified_;
  std::size_t trials_ = 0;
};

}  // namespace
}  // namespace kleene::detail

namespace kleene {

std::string simplify(const Expression& expression, const Work& work) {
  using namespace detail;
  const ColumnAst tree = parse_over_columns(expression, work);
  Work no_steps = without_steps(work);
  no_steps.max_states = std::min(work.max_states, max_simplify_states);
  const ConversionContext context{tree.columns, expression.syntax, no_steps};
  Simplifier simplifier(context);

  std::string best = expression.text;
  Step step{"The shortest of these is taken:", {{"as given", best}}};
  // A method that exceeds a limit is no error. It just gives no result.
  const auto attempt = [&](const char* method, auto make_term) -> std::optional<Term> {
    try {
      const Term term = make_term();
      const std::string text = simplifier.text(term);
      if (count_characters(text) < count_characters(best)) best = text;
      step.rows.push_back({method, text});
      return term;
    } catch (const Error& error) {
      step.rows.push_back({method, "(" + std::string(error.message()) + ")"});
      return std::nullopt;
    }
  };
  const auto attempt_whole_and_parts = [&](const char* method, auto make_term) {
    if (const std::optional<Term> term = attempt(method, make_term)) {
      attempt("  then part by part", [&] { return simplifier.simplified_by_parts(*term).run(); });
    }
  };
  if (!contains(tree.ast, Ast::Kind::assertion)) {
    attempt_whole_and_parts("by the laws", [&] { return simplifier.by_laws(tree.ast).run(); });
  }
  attempt_whole_and_parts("from its automata", [&] { return simplifier.by_automata(tree.ast); });
  if (work.on_step) work.on_step(step);
  return best;
}

}  // namespace kleene
