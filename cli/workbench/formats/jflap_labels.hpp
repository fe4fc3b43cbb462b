// JFLAP reads many labels otherwise than their authors meant them.
#pragma once

#include <string_view>
#include <vector>

#include "kleene/letters.hpp"

namespace kleene::workbench {

/// A word, or one range such as `[0-9]`.
std::vector<MoveLabel> parse_jflap_label(std::string_view label);

/// `0,1`, `0-9` and `[a-zA-Z]` as choices, and a typed λ as the empty word.
std::vector<MoveLabel> parse_loose_label(std::string_view label);

}  // namespace kleene::workbench
