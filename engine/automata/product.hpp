// The Boolean operations on DFAs. The product construction runs two DFAs side by side: each of its
// states is a pair of their states. Intersection, union and difference differ only in which pairs
// accept.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// Which pairs of states accept.
enum class Combination : std::uint8_t { both, either, only_left, exactly_one };

/// The product of two DFAs over the same alphabet, or nothing if it exceeds the budget.
std::optional<Dfa> product(const Dfa& left, const Dfa& right, Combination combination,
                           Budget budget);

struct Product {
  Dfa dfa;
  std::vector<std::pair<StateId, StateId>> pairs;  ///< The left and right state of each state.
};

/// How much of a product to build. It grows breadth first, so the part up to the first accepting
/// state already holds a shortest accepted word.
enum class Until : std::uint8_t { complete, first_accepting };

std::optional<Product> product(const Dfa& left, const Dfa& right, Combination combination,
                               Budget budget, Until until);

/// The DFA of all words over the alphabet that `dfa` rejects.
Dfa complement(Dfa dfa);

}  // namespace kleene::detail
