// Names the forms in parentheses that PCRE2 has and we do not, so that an error can say which one
// it has met.
#pragma once

#include <cstddef>

#include "syntax/reader.hpp"

namespace kleene::detail {

/// Throws the Error for a `(?` or `(*` at `start` that opens nothing that the parser knows.
[[noreturn]] void refuse_group(Reader& reader, std::size_t start);

}  // namespace kleene::detail
