// Factors common prefixes out of alternations. share_prefixes.cpp explains how.
#pragma once

#include "syntax/ast.hpp"

namespace kleene::detail {

/// Rewrites long alternations as tries, `ab|ac` as `a(b|c)`, which keeps the sets of NFA states
/// small. The language and the order of preference stay as they are.
Ast share_prefixes(Ast ast);

/// Whether `share_prefixes` has anything to rewrite.
bool has_long_alternation(const Ast& ast);

}  // namespace kleene::detail
