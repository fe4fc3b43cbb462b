// Parses POSIX bracket expressions, such as `[^a-z[:digit:]]`.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "syntax/reader.hpp"

namespace kleene::detail {

/// The members of `[:name:]` in ASCII alone, or under any other rule in Unicode. The name is one of
/// POSIX's, or `word`.
std::optional<CharSet> bracket_class(std::string_view name, WordRule words);

/// Reads the rest of a POSIX bracket expression whose `[` is at `start`.
CharSet parse_posix_bracket(Reader& reader, std::size_t start);

}  // namespace kleene::detail
