// The algebraic laws of regular expressions (Kleene algebra), as rewrite rules. TermPool's `sum`,
// `product` and `star` apply each law in the direction that shortens the term. The result is always
// equivalent, but need not be a shortest term.
#include <algorithm>
#include <cassert>
#include <utility>

#include "theory/term_pool.hpp"

namespace kleene::detail {
namespace {

// The inclusion test only serves to shorten terms, so it may give up. It does so beyond this depth,
// and on terms with more parts than this.
constexpr int max_inclusion_depth = 4;
constexpr std::size_t max_compared_parts = 32;

void sort_and_merge(TermList& terms) {
  std::sort(terms.begin(), terms.end());
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
}

void append(TermList& terms, const TermList& more) {
  terms.insert(terms.end(), more.begin(), more.end());
}

TermList without(TermList terms, std::size_t index) {
  terms.erase(terms.begin() + static_cast<std::ptrdiff_t>(index));
  return terms;
}

}  // namespace

// Whether the structure of the terms proves that L(small) ⊆ L(large). False means "not proved".
bool TermPool::includes(Term large, Term small, int depth) {
  if (large == small || (small == empty_word && nodes_[large].is_nullable)) return true;
  const TermList& outer = nodes_[large].parts;
  const TermList& inner = nodes_[small].parts;
  if (depth > max_inclusion_depth || std::max(outer.size(), inner.size()) > max_compared_parts)
    return false;
  step_budget_.spend();
  if (is(Kind::sum, small)) {
    return std::ranges::all_of(inner, [&](Term part) { return includes(large, part, depth + 1); });
  }
  if (is(Kind::sum, large)) {
    return std::ranges::any_of(outer, [&](Term part) { return includes(part, small, depth + 1); });
  }
  if (is(Kind::star, large)) return star_includes(body_of(large), small, depth);
  if (!is(Kind::product, large)) return false;

  // Matches the factors greedily. Each factor of `large` covers the next factor of `small`, and a
  // star covers as many as it can. A factor that covers none must be nullable.
  const TermList factors = parts_as(Kind::product, small);
  std::size_t taken = 0;
  for (const Term factor : outer) {
    const std::size_t before = taken;
    while (taken < factors.size() && (taken == before || is(Kind::star, factor)) &&
           includes(factor, factors[taken], depth + 1)) {
      ++taken;
    }
    if (taken == before && !nodes_[factor].is_nullable) return false;
  }
  return taken == factors.size();
}

// Like `includes`, for L(small) ⊆ L(body*). That holds if body* includes each part of `small`.
bool TermPool::star_includes(Term body, Term small, int depth) {
  if (small == empty_word || includes(body, small, depth + 1)) return true;
  const TermList& parts = nodes_[small].parts;
  return depth <= max_inclusion_depth && !parts.empty() && parts.size() <= max_compared_parts &&
         std::ranges::all_of(parts,
                             [&](Term part) { return star_includes(body, part, depth + 1); });
}

// If the term means "one or more r", returns r*. It recognizes rr*, r*r, and s(ts)*t for r = st.
std::optional<Term> TermPool::as_star(Term term) {
  const TermList factors = parts_as(Kind::product, term);
  if (factors.size() < 2 || factors.size() > max_compared_parts) return std::nullopt;
  for (auto loop = factors.begin(); loop != factors.end(); ++loop) {
    if (!is(Kind::star, *loop)) continue;
    TermList rotated(loop + 1, factors.end());
    rotated.insert(rotated.end(), factors.begin(), loop);
    if (rotated == parts_as(Kind::product, body_of(*loop))) {
      return star(product(without(factors, static_cast<std::size_t>(loop - factors.begin()))));
    }
  }
  return std::nullopt;
}

// If a sum holds ε, each branch rr* becomes r*, as ε + rr* = r*. The branch ε is dropped if another
// branch is nullable.
void TermPool::absorb_empty_word(TermList& branches) {
  const auto is_nullable = [&](Term branch) { return nodes_[branch].is_nullable; };
  if (std::ranges::none_of(branches, is_nullable)) return;
  for (Term& branch : branches) branch = as_star(branch).value_or(branch);
  sort_and_merge(branches);
  if (std::ranges::count_if(branches, is_nullable) > 1) std::erase(branches, empty_word);
}

// The distributive laws: rs + rt = r(s + t) and sr + tr = (s + t)r. Factors out the one prefix or
// suffix r that saves most text, and returns false if each would lengthen the sum. `branches` is
// sorted, and stays so.
bool TermPool::factor_once(TermList& branches) {
  assert(std::ranges::is_sorted(branches));
  std::ptrdiff_t best_gain = -1;
  TermList best_group;
  Term best = empty_set;
  for (const bool at_front : {true, false}) {
    // Groups the branches by their first or last factor.
    std::map<Term, TermList> groups;
    for (const Term branch : branches) {
      const TermList& parts = nodes_[branch].parts;
      groups[!is(Kind::product, branch) ? branch
             : at_front                 ? parts.front()
                                        : parts.back()]
          .push_back(branch);
    }
    step_budget_.spend(branches.size());
    for (const auto& [end, group] : groups) {
      if (group.size() < 2) continue;
      // For a prefix, the factors are reversed, so that the common ones are always at the back.
      std::vector<TermList> rests;
      std::size_t length = group.size() - 1;
      for (const Term branch : group) {
        rests.push_back(parts_as(Kind::product, branch));
        if (at_front) std::reverse(rests.back().begin(), rests.back().end());
        length += nodes_[branch].length;
      }
      TermList common;
      while (std::ranges::all_of(rests, [&](const TermList& rest) {
        return !rest.empty() && rest.back() == rests.front().back();
      })) {
        common.push_back(rests.front().back());
        for (TermList& rest : rests) rest.pop_back();
      }
      TermList remainders;
      for (TermList& rest : rests) {
        if (at_front) std::reverse(rest.begin(), rest.end());
        remainders.push_back(make(Kind::product, std::move(rest)));
      }
      common.push_back(sum(remainders));
      if (!at_front) std::reverse(common.begin(), common.end());
      const Term factored = product(common);
      // If no other branch is left, the result is no sum, and saves the parentheses that a sum
      // usually needs.
      if (group.size() == branches.size()) length += 1;
      const auto gain = static_cast<std::ptrdiff_t>(length - nodes_[factored].length);
      if (gain <= best_gain) continue;
      best_gain = gain;
      best_group = group;
      best = factored;
    }
  }
  if (best_group.empty()) return false;
  std::erase_if(branches,
                [&](Term branch) { return std::ranges::binary_search(best_group, branch); });
  branches.push_back(best);
  sort_and_merge(branches);
  return true;
}

// Union is associative, commutative and idempotent, with the unit ∅.
Term TermPool::sum(const TermList& branches) {
  TermList flat;
  for (const Term branch : branches) append(flat, parts_as(Kind::sum, branch));
  step_budget_.spend(1 + flat.size());
  sort_and_merge(flat);
  if (flat.size() < 2) return make(Kind::sum, flat);
  if (const auto found = known_sums_.find(flat); found != known_sums_.end()) return found->second;

  // Drops each branch that another includes, and factors, until nothing more can be factored.
  TermList kept = flat;
  do {
    absorb_empty_word(kept);
    for (std::size_t i = kept.size(); kept.size() <= max_compared_parts && i-- > 0;) {
      const auto covers = [&](Term other) { return other != kept[i] && includes(other, kept[i]); };
      if (std::ranges::any_of(kept, covers)) kept = without(kept, i);
    }
  } while (factor_once(kept));

  TermList result;
  for (const Term branch : kept) append(result, parts_as(Kind::sum, branch));
  sort_and_merge(result);
  step_budget_.spend(max_compared_parts);  // for the entry's memory
  return known_sums_[flat] = make(Kind::sum, std::move(result));
}

// The denesting laws: r*(sr*)* = (r*s)*r* = (r + s)*. `inner` is r* and `loop` is the other star.
// Returns nothing if they do not have that form.
std::optional<Term> TermPool::denested(Term inner, Term loop, bool inner_is_first) {
  TermList factors = parts_as(Kind::product, body_of(loop));
  if ((inner_is_first ? factors.back() : factors.front()) != inner) return std::nullopt;
  factors = without(factors, inner_is_first ? factors.size() - 1 : 0);
  return star(sum({body_of(inner), make(Kind::product, std::move(factors))}));
}

// Applies one law to the end of a product, which removes one factor. Returns false if none applies.
bool TermPool::join_last(TermList& factors) {
  if (factors.size() < 2) return false;
  const Term left = factors[factors.size() - 2];
  const Term right = factors.back();
  const auto absorbs = [&](Term loop, Term other) {  // r*s = r* if ε ∈ s ⊆ r*
    return is(Kind::star, loop) && nodes_[other].is_nullable && includes(loop, other);
  };
  std::optional<Term> joined;
  if (absorbs(left, right) || absorbs(right, left)) {
    joined = absorbs(left, right) ? left : right;
  } else if (is(Kind::star, left) && is(Kind::star, right)) {
    joined = denested(left, right, true);
    if (!joined) joined = denested(right, left, false);
  }
  if (joined) {
    factors.pop_back();
    factors.back() = *joined;
    return true;
  }
  // r*rr* = rr*
  const bool repeats = factors.size() > 2 && is(Kind::star, right) && body_of(right) == left &&
                       factors[factors.size() - 3] == right;
  if (repeats) factors = without(factors, factors.size() - 3);
  return repeats;
}

// Concatenation is associative, with the unit ε and the zero ∅.
Term TermPool::product(const TermList& factors) {
  if (std::ranges::find(factors, empty_set) != factors.end()) return empty_set;
  TermList flat;
  for (const Term factor : factors) {
    for (const Term part : parts_as(Kind::product, factor)) {
      flat.push_back(part);
      while (join_last(flat)) {
      }
    }
  }
  return make(Kind::product, std::move(flat));
}

// Splits the body of a star into the branches of a sum with the same star. Under a star, r* and rr*
// can be replaced by r, and a nullable product rs by r + s.
void TermPool::collect_under_star(Term term, TermList& branches) {
  step_budget_.spend();
  const Node& node = nodes_[as_star(term).value_or(term)];
  if (node.kind != Kind::sum && !node.is_nullable) {
    branches.push_back(term);
    return;
  }
  for (const Term part : node.parts) collect_under_star(part, branches);
}

Term TermPool::star(Term body) {
  TermList branches;
  collect_under_star(body, branches);
  std::erase(branches, empty_set);
  sort_and_merge(branches);
  // Drops each branch that the star of the other branches includes.
  for (std::size_t i = branches.size(); branches.size() <= max_compared_parts && i-- > 0;) {
    if (is(Kind::letter, branches[i]) || branches.size() == 1) continue;
    TermList others = without(branches, i);
    if (star_includes(make(Kind::sum, others), branches[i], 0)) branches = std::move(others);
  }
  return branches.empty() ? empty_word : make(Kind::star, {sum(branches)});
}

}  // namespace kleene::detail
