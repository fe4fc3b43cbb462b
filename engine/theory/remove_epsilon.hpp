#pragma once

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// An equivalent NFA without ε-edges, and without the states that only they led to. It may have
/// quadratically many edges; `max_steps` bounds the edges that it looks at.
NamedNfa without_epsilon(const NamedNfa& named, std::size_t max_steps, const Work& work);

}  // namespace kleene::detail
