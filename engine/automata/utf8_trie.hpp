// Compiles a set of characters into an automaton over their UTF-8 bytes, so that a search never has
// to decode its text. The automaton is a trie in which equal subtrees are shared.
#pragma once

#include <cassert>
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

  /// The last node, which is the start.
  [[nodiscard]] StateId last() const { return static_cast<StateId>(first_edge.size() - 2); }
  [[nodiscard]] std::span<const Edge> edges_of(StateId node) const {
    assert(node <= last());
    return {edges.data() + first_edge[node], edges.data() + first_edge[node + 1]};
  }
};

std::shared_ptr<const Utf8Trie> utf8_trie(const CharSet& set);

/// An upper bound on the edges of the set's trie, found without building it.
std::size_t max_trie_edges(const CharSet& set);

}  // namespace kleene::detail
