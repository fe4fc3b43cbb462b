// Chooses the part of a long line that `--max-columns` prints.
#pragma once

#include <cstddef>
#include <string_view>

#include "kleene/error.hpp"

namespace kleene::grep {

/// At most `columns` characters of a line, with `focus` in their middle as far as the line allows.
/// If the focus itself is too long, they are its beginning.
Span excerpt(std::string_view line, Span focus, std::size_t columns, bool is_utf8);

}  // namespace kleene::grep
