#pragma once

#include <string>

#include "syntax/ast.hpp"
#include "theory/alphabet_partition.hpp"
#include "theory/term_pool.hpp"

namespace kleene::detail {

/// The term as a tree whose sets hold column numbers.
Ast tree_of(const TermPool& terms, Term term);

/// The term written out. Extended and Perl syntax get classes, `?`, `+` and counts.
std::string text_of(const TermPool& terms, Term term, const AlphabetPartition& columns,
                    Syntax syntax);

}  // namespace kleene::detail
