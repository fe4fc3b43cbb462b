// Questions about an Ast, and simplifications of it, that let a search be cheaper.
#pragma once

#include <optional>

#include "syntax/ast.hpp"

namespace kleene::detail {

/// Removes the optional parts at the pattern's ends: `.{0,80}a\d+` becomes `a\d`. The same texts
/// hold a match, and the earliest match ends at the same position. Nothing if nothing changes.
std::optional<Ast> trim(const Ast& ast);

/// Whether every match starts with `\A`.
bool is_anchored_at_start(const Ast& ast);

/// Whether no match holds a non-ASCII character, or depends on which one stands next to it.
bool sees_only_ascii(const Ast& ast);

/// Whether some class has so many ranges that its automaton takes long to build.
bool has_large_class(const Ast& ast);

/// The pattern without its non-ASCII letters. In ASCII text it has the same matches.
Ast within_ascii(const Ast& ast);

}  // namespace kleene::detail
