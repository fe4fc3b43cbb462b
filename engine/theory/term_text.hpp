// From a term to an Ast, and to text.
#pragma once

#include <string>

#include "syntax/ast.hpp"
#include "theory/alphabet_partition.hpp"
#include "theory/term_pool.hpp"

namespace kleene::detail {

/// The term as an Ast whose sets hold column numbers.
Ast tree_of(const TermPool& terms, Term term);

/// The term written out. In extended and Perl syntax it uses classes, `?`, `+` and counts.
std::string text_of(const TermPool& terms, Term term, const AlphabetPartition& columns,
                    Syntax syntax);

}  // namespace kleene::detail
