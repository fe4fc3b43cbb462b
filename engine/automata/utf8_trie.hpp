#pragma once

#include <memory>
#include <vector>

#include "automata/nfa.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// The minimal automaton over bytes for the UTF-8 encodings of a set of characters, as each node's
/// edges. Node 0 accepts, the last node is the start, and edges lead only to earlier nodes.
using Utf8Trie = std::vector<std::vector<Edge>>;

std::shared_ptr<const Utf8Trie> utf8_trie(const CharSet& set);

}  // namespace kleene::detail
