#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "automata/nfa.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// The minimal automaton over bytes for the UTF-8 encodings of a set of characters. Node 0 accepts,
/// the last node is the start, and edges lead only to earlier nodes.
struct Utf8Trie {
  std::vector<Edge> edges;
  std::vector<std::uint32_t> first_edge{0, 0};  ///< With one more entry than there are nodes.

  [[nodiscard]] StateId last() const { return static_cast<StateId>(first_edge.size() - 2); }
  [[nodiscard]] std::span<const Edge> edges_of(StateId node) const {
    return {edges.data() + first_edge[node], edges.data() + first_edge[node + 1]};
  }
};

/// The trie of a set with this many ranges is worth keeping, or doing without.
inline constexpr std::size_t fewest_costly_ranges = 100;

std::shared_ptr<const Utf8Trie> utf8_trie(const CharSet& set);

/// A bound on its edges that takes no time to find.
std::size_t max_trie_edges(const CharSet& set);

}  // namespace kleene::detail
