#pragma once

#include "theory/machine.hpp"

namespace kleene::detail {

/// An equivalent NFA without ε-edges, and without the states that only they led to. It may have
/// quadratically many edges; `effort` bounds the edges that it looks at.
NamedNfa without_epsilon(const NamedNfa& machine, std::size_t effort, const Work& work);

}  // namespace kleene::detail
