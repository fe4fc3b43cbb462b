// Finds the byte-order marks that patterns write out. A search for a mark must see it, so the
// reader does not drop those.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "kleene/options.hpp"

namespace kleene::grep {

/// Adds the bytes of each mark that a pattern names, as it is or with Perl's escapes.
void add_named_marks(std::span<const std::string_view> patterns, const Options& options,
                     std::vector<std::string_view>& marks);

}  // namespace kleene::grep
