// From an ε-NFA to an NFA without ε-edges.
#pragma once

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// An equivalent NFA without ε-edges, and without the states that only ε-edges led to. It may have
/// quadratically many edges. Throws an Error after looking at `max_steps` states and edges.
NamedNfa without_epsilon(const NamedNfa& named, std::size_t max_steps, const Work& work);

}  // namespace kleene::detail
