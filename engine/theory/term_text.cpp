// Prints terms. A term has only union, concatenation and star. For extended and Perl syntax, this
// file finds the places where a shorthand such as `[ab]`, `r?`, `r+` or `r{2,3}` applies.
#include "theory/term_text.hpp"

#include <algorithm>
#include <utility>

#include "syntax/print.hpp"
#include "syntax/reader.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

using Kind = TermPool::Kind;

// A letter is repeated up to this often without a count: `aaaa` is as short as `a{4}`.
constexpr std::uint32_t max_uncounted_run = 4;

// Replaces each column number by the column's letters.
Ast with_letters(Ast ast, const AlphabetPartition& columns) {
  for_each_node(ast, [&](Ast& node) {
    if (const std::optional<Symbol> column = node.set.single()) node.set = columns[*column];
  });
  return ast;
}

// a|b is [ab], and ε|r is r?.
Ast abbreviate_alternation(std::vector<Ast> branches) {
  CharSet letters;
  const bool optional = std::erase(branches, Ast::epsilon()) > 0;
  for (const Ast& branch : branches) letters |= branch.set;
  std::erase_if(branches, [](const Ast& branch) { return branch.kind == Ast::Kind::letters; });
  if (!letters.empty()) branches.insert(branches.begin(), Ast::letters(std::move(letters)));
  Ast ast = Ast::alternation(std::move(branches));
  if (optional) return Ast::repeat(std::move(ast), zero_or_one);
  return ast;
}

// Neighbouring factors of a concatenation that repeat one body.
struct Run {
  Ast body;
  Count count{1, 1};
};

// Appends a factor to the runs. The counts of the same body add up: rr* is r+, and rrr? is r{2,3}.
void extend_runs(std::vector<Run>& runs, Ast factor) {
  Run run;
  if (factor.kind == Ast::Kind::repeat) run.count = factor.count;
  run.body = std::move(factor.kind == Ast::Kind::repeat ? factor.children.front() : factor);

  // In ab(ab)*, the first copy of the body is spread over several runs.
  const std::vector<Ast>& parts = run.body.children;
  const auto is_once = [](const Ast& part, const Run& earlier) {
    return earlier.count == Count{1, 1} && earlier.body == part;
  };
  if (run.body.kind == Ast::Kind::concatenation && run.count == zero_or_more &&
      parts.size() <= runs.size() &&
      std::equal(parts.rbegin(), parts.rend(), runs.rbegin(), is_once)) {
    runs.resize(runs.size() - parts.size());
    run.count = one_or_more;
  }
  const auto largest = [](Count count) {
    return count.max == Count::unbounded ? count.min : count.max;
  };
  if (runs.empty() || runs.back().body != run.body ||
      largest(runs.back().count) + largest(run.count) > max_repeat) {
    runs.push_back(std::move(run));
    return;
  }
  Count& count = runs.back().count;
  count.min += run.count.min;
  count.max = std::max(count.max, run.count.max) == Count::unbounded ? Count::unbounded
                                                                     : count.max + run.count.max;
}

Ast abbreviate_concatenation(std::vector<Ast> factors) {
  std::vector<Run> runs;
  for (Ast& factor : factors) extend_runs(runs, std::move(factor));
  factors.clear();
  for (Run& run : runs) {
    const bool is_short = run.body.set.single() && run.count.max == run.count.min &&
                          run.count.min <= max_uncounted_run;
    if (is_short) {
      factors.insert(factors.end(), run.count.min, run.body);
    } else {
      factors.push_back(Ast::repeat(std::move(run.body), run.count));
    }
  }
  return Ast::concatenation(std::move(factors));
}

Ast with_shorthands(Ast ast) {
  for_each_node(ast, [](Ast& node) {
    if (node.kind == Ast::Kind::alternation) {
      node = abbreviate_alternation(std::move(node.children));
    } else if (node.kind == Ast::Kind::concatenation) {
      node = abbreviate_concatenation(std::move(node.children));
    }
  });
  return ast;
}

Recursive<Ast> unfold(const TermPool& terms, Term term) {
  const TermPool::Node& node = terms[term];
  std::vector<Ast> parts;
  parts.reserve(node.parts.size());
  for (const Term part : node.parts) parts.push_back(co_await unfold(terms, part));
  switch (node.kind) {
    case Kind::letter: co_return Ast::letters(CharSet::of(node.column));
    case Kind::star: co_return Ast::repeat(std::move(parts.front()), zero_or_more);
    case Kind::empty_set:
    case Kind::sum: co_return Ast::alternation(std::move(parts));
    case Kind::empty_word:
    case Kind::product: break;
  }
  co_return Ast::concatenation(std::move(parts));
}

}  // namespace

Ast tree_of(const TermPool& terms, Term term) { return unfold(terms, term).run(); }

std::string text_of(const TermPool& terms, Term term, const AlphabetPartition& columns,
                    Syntax syntax) {
  Ast ast = with_letters(tree_of(terms, term), columns);
  if (syntax != Syntax::course) ast = with_shorthands(std::move(ast));
  return print(ast, syntax);
}

}  // namespace kleene::detail
