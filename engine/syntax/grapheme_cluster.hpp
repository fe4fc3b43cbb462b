// The tree of `\X`, which matches what a reader takes for one character: a letter with its accents,
// a Hangul syllable, a flag, or emoji that are joined into one picture.
#pragma once

#include "syntax/ast.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// Matches one whole extended grapheme cluster. Its sets are cut down to `characters`.
Ast grapheme_cluster(const CharSet& characters);

}  // namespace kleene::detail
