// The Boolean operations on languages.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// Which pairs of states accept.
enum class Combination : std::uint8_t { both, either, only_left, exactly_one };

/// Runs two DFAs over one alphabet side by side; nothing if that exceeds the budget.
std::optional<Dfa> product(const Dfa& left, const Dfa& right, Combination combination,
                           Budget budget);

struct Product {
  Dfa dfa;
  std::vector<std::pair<StateId, StateId>> pairs;  ///< What each state stands for.
};

/// How much of a product to build. As it grows breadth first, the part up to the first accepting
/// state holds a shortest accepted word.
enum class Until : std::uint8_t { complete, first_accepting };

std::optional<Product> product(const Dfa& left, const Dfa& right, Combination combination,
                               Budget budget, Until until);

Dfa complement(Dfa dfa);

}  // namespace kleene::detail
