// JFLAP reads many labels otherwise than their authors meant them.
#pragma once

#include <string_view>
#include <vector>

#include "kleene/letters.hpp"

namespace kleene::workbench {

/// A word, or one range such as `[0-9]`.
std::vector<MoveLabel> as_jflap_reads(std::string_view label);

/// `0,1`, `0-9` and `[a-zA-Z]` as choices, and a typed λ as the empty word.
std::vector<MoveLabel> as_meant(std::string_view label);

}  // namespace kleene::workbench
