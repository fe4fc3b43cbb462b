// Widens a pattern with back-references to a regular one that matches wherever it does, so that
// automata can rule out most of a text before the backtracker sees it.
//
// A reference reads text that its group has matched, so it becomes a copy of the group's pattern:
// `(\d+)-\1` becomes `\d+-\d+`. Widening a part widens the whole only if nothing above it negates
// it or commits to its first match. So:
//
// - A negative look-around is dropped, a complement becomes any text, and an atomic group a plain
//   one.
// - The copy has no assertions or look-arounds. They held where the group matched, not here.
// - If the reference ignores case, so does the copy.
// - A reference that comes before the end of its group becomes any text.
#pragma once

#include "kleene/options.hpp"
#include "syntax/ast.hpp"

namespace kleene::detail {

/// A regular tree without groups or `\K`. If a span of a text matches `ast`, it matches this too.
///
/// Copies of groups and counted repeats make the NFA larger than the pattern. They take their
/// estimated edges from `spare_edges`, and are widened further where too few are left.
Ast regular_superset(const Ast& ast, const Options& options, double& spare_edges);

}  // namespace kleene::detail
