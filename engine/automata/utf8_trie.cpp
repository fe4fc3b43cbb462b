// Builds the UTF-8 automaton of a set of characters, in one pass over the set's ranges.
//
// Each byte of an encoding picks one of up to 64 equal blocks of code points. Neighbouring blocks
// that lie wholly in the set share one edge. A block that lies partly in the set is cut up further
// by the next byte. Nodes are finished bottom up, and a node equal to an earlier one is reused
// (hash consing), which makes the automaton minimal.
#include "automata/utf8_trie.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace kleene::detail {
namespace {

constexpr Symbol continuation_marker = 0x80;
constexpr unsigned bits_per_continuation = 6;

// Code points whose encodings have the same length. The surrogates have no encoding.
struct EncodedLength {
  Range code_points;
  Symbol lead_marker;
  unsigned continuations;
};

constexpr std::array<EncodedLength, 5> encoded_lengths{{
    {{0, last_ascii}, 0, 0},
    {{0x80, 0x7FF}, 0xC0, 1},
    {{0x800, 0xD7FF}, 0xE0, 2},
    {{0xE000, 0xFFFF}, 0xE0, 2},
    {{0x10000, last_code_point}, 0xF0, 3},
}};

// An upper bound on a trie's nodes. Each end of a range or of an EncodedLength cuts at most one
// block at each of the three depths, and all uncut blocks of a depth share one node.
constexpr std::size_t max_nodes(std::size_t ranges) {
  return 3 * (2 * (ranges + encoded_lengths.size()) + 1);
}

class TrieBuilder {
 public:
  explicit TrieBuilder(const CharSet& set)
      : ranges_(set.ranges()), node_table_(max_nodes(ranges_.size())) {
    trie_.edges.reserve(2 * ranges_.size());
  }

  Utf8Trie build() && {
    std::vector<Edge> root;
    for (const EncodedLength& length : encoded_lengths) {
      add_edges(length.code_points, 0, length.lead_marker, length.continuations, root);
    }
    add_edges({first_raw_byte, first_raw_byte + last_byte}, first_raw_byte, 0, 0, root);
    add_node(root);
    return std::move(trie_);
  }

 private:
  // Adds to `edges` the edges that read the next byte of the set's members within `span`. That byte
  // is `marker` plus the number of the member's block, counted from `base`. It is followed by
  // `continuations` more bytes.
  void add_edges(Range span, Symbol base, Symbol marker, unsigned continuations,
                 std::vector<Edge>& edges) {
    const unsigned block_bits = continuations * bits_per_continuation;
    const Symbol block_size = Symbol{1} << block_bits;
    const auto byte_of = [&](Symbol symbol) { return marker + ((symbol - base) >> block_bits); };
    for (Symbol next = span.first; next <= span.last;) {
      while (!ranges_.empty() && ranges_.front().last < next) ranges_ = ranges_.subspan(1);
      if (ranges_.empty() || ranges_.front().first > span.last) return;
      // Take the block of the next member, or a whole run of blocks if the range covers them.
      const Range range = ranges_.front();
      const Symbol first = std::max(next, range.first);
      const Symbol block = first >> block_bits << block_bits;
      const Symbol members = std::min(range.last, span.last) + 1 - first;
      const Symbol whole_blocks = first == block ? members >> block_bits : 0;
      next = block + std::max(whole_blocks, Symbol{1}) * block_size;

      const Range inside{first, std::min(block + block_size - 1, span.last)};
      const StateId target = continuations == 0 ? 0 : node_for(inside, block, continuations - 1);
      if (!edges.empty() && edges.back().target == target &&
          edges.back().range.last + 1 == byte_of(block)) {
        edges.back().range.last = byte_of(next - 1);
      } else {
        edges.push_back(Edge::letters({byte_of(block), byte_of(next - 1)}, target));
      }
    }
  }

  // The node that reads the remaining bytes of the members within `span`, a part of one block.
  StateId node_for(Range span, Symbol block, unsigned continuations) {
    assert(continuations < unfinished_.size());
    std::vector<Edge>& edges = unfinished_[continuations];
    edges.clear();
    add_edges(span, block, continuation_marker, continuations, edges);

    std::size_t slot = 0;
    for (const Edge& edge : edges)
      slot = ((slot * 67 + edge.range.first) * 67 + edge.range.last) * 67 + edge.target;
    for (;; ++slot) {
      StateId& node = node_table_[slot % node_table_.size()];
      if (node == 0) return node = add_node(edges);
      if (std::ranges::equal(trie_.edges_of(node), edges)) return node;
    }
  }

  StateId add_node(std::span<const Edge> edges) {
    assert(trie_.last() < node_table_.size());  // a full table would be probed for ever
    trie_.edges.insert(trie_.edges.end(), edges.begin(), edges.end());
    trie_.first_edge.push_back(static_cast<std::uint32_t>(trie_.edges.size()));
    return trie_.last();
  }

  std::span<const Range> ranges_;                // the ranges still to come, in ascending order
  std::array<std::vector<Edge>, 3> unfinished_;  // the node being built at each depth
  Utf8Trie trie_;
  std::vector<StateId> node_table_;  // a hash table of the nodes; 0 where there is none
};

}  // namespace

// The trie of a class such as Unicode's \w takes as long to build as all the rest of a short
// search, and a pattern is compiled once for each kind of search. So each thread caches its last
// large trie.
std::shared_ptr<const Utf8Trie> utf8_trie(const CharSet& set) {
  const auto build = [&] { return std::make_shared<const Utf8Trie>(TrieBuilder(set).build()); };
  // With this many ranges a trie is so slow to build that it pays to keep the last one.
  constexpr std::size_t min_cached_ranges = 100;
  if (set.ranges().size() < min_cached_ranges) return build();
  thread_local std::pair<CharSet, std::shared_ptr<const Utf8Trie>> last;
  if (last.first != set) last = {set, build()};
  return last.second;
}

// Within one EncodedLength, a range splits into at most seven sequences of up to four byte ranges.
std::size_t max_trie_edges(const CharSet& set) {
  return (set.ranges().size() + encoded_lengths.size()) * 7 * 4;
}

}  // namespace kleene::detail
