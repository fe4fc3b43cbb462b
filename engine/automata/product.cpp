// The product construction and the complement; see product.hpp.
#include "automata/product.hpp"

#include <cassert>
#include <unordered_map>
#include <utility>
#include <vector>

namespace kleene::detail {
namespace {

// What a pair costs in the hash map and the list, beside its row of moves.
constexpr std::size_t bytes_per_pair = 48;

bool accepts(Combination combination, bool left, bool right) {
  switch (combination) {
    case Combination::both: return left && right;
    case Combination::either: return left || right;
    case Combination::only_left: return left && !right;
    case Combination::exactly_one: break;
  }
  return left != right;
}

}  // namespace

// Builds only the pairs that are reachable from the pair of start states.
std::optional<Product> product(const Dfa& left, const Dfa& right, Combination combination,
                               Budget budget, Until until) {
  assert(left.alphabet() == right.alphabet());
  Dfa dfa(left.alphabet());
  std::vector<std::pair<StateId, StateId>> pairs;
  std::unordered_map<std::uint64_t, StateId> known;
  const auto state_of = [&](StateId p, StateId q) {
    const auto [entry, is_new] = known.try_emplace(std::uint64_t{p} << 32U | q, dfa.size());
    if (is_new) {
      const bool accepted = accepts(combination, left.is_accepting(p), right.is_accepting(q));
      dfa.add_state(accepted ? accepting : rejecting);
      pairs.emplace_back(p, q);
    }
    return entry->second;
  };
  dfa.add_start(state_of(left.start(), right.start()));
  for (StateId state = 0; state < dfa.size(); ++state) {
    if (until == Until::first_accepting && dfa.is_accepting(state)) break;
    const auto [p, q] = pairs[state];
    for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
      dfa.set_next(state, letter, state_of(left.next(p, letter), right.next(q, letter)));
    }
    if (!budget.allows(dfa.size(), dfa.bytes() + dfa.size() * bytes_per_pair)) return std::nullopt;
  }
  return Product{std::move(dfa), std::move(pairs)};
}

std::optional<Dfa> product(const Dfa& left, const Dfa& right, Combination combination,
                           Budget budget) {
  std::optional<Product> whole = product(left, right, combination, budget, Until::complete);
  if (!whole) return std::nullopt;
  return std::move(whole->dfa);
}

// The same moves, with accepting and rejecting states swapped. Sound because a Dfa is complete.
Dfa complement(Dfa dfa) {
  for (StateId state = 0; state < dfa.size(); ++state) {
    assert(dfa.label(state) == accepting || dfa.label(state) == rejecting);
    dfa.set_label(state, dfa.is_accepting(state) ? rejecting : accepting);
  }
  return dfa;
}

}  // namespace kleene::detail
