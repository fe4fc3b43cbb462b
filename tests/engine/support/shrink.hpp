// Shrinks a failing case to a small one that a person can debug.
#pragma once

#include <functional>

#include "engine/support/case.hpp"

namespace kleene::test {

/// Drops texts, bytes, patterns, subexpressions and options for as long as the case still fails.
Case shrink(Case example, const std::function<bool(const Case&)>& fails);

}  // namespace kleene::test
