// Parses the bracket expressions of Perl syntax, such as `[^a-z\d[:punct:]]`.
#pragma once

#include <cstddef>

#include "syntax/perl_flags.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

/// Reads the rest of a bracket expression whose `[` is at `start`.
CharSet parse_perl_bracket(Reader& reader, const PerlFlags& flags, std::size_t start);

}  // namespace kleene::detail
