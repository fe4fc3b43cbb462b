// The two readings of a label in a JFLAP file. JFLAP reads `0,1` as a word of three letters, though
// its author usually means a choice. The reader follows JFLAP, and warns where the readings differ.
#pragma once

#include <string_view>
#include <vector>

#include "kleene/letters.hpp"

namespace kleene::workbench {

/// Reads a label as JFLAP does: as a word, or as one range such as `[0-9]`.
std::vector<MoveLabel> parse_jflap_label(std::string_view label);

/// Reads a label for `--loose-labels`: `0,1`, `0-9` and `[a-zA-Z]` are choices, and λ is the empty
/// word.
std::vector<MoveLabel> parse_loose_label(std::string_view label);

}  // namespace kleene::workbench
