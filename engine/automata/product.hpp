// The Boolean operations on languages.
#pragma once

#include <cstdint>
#include <optional>

#include "automata/dfa.hpp"

namespace kleene::detail {

/// Which pairs of states accept.
enum class Combination : std::uint8_t { both, either, only_left, exactly_one };

/// Runs two DFAs over one alphabet side by side; nothing if that exceeds the budget.
std::optional<Dfa> product(const Dfa& left, const Dfa& right, Combination combination,
                           Budget budget);

Dfa complement(Dfa dfa);

}  // namespace kleene::detail
