// Tells which of very many strings start at a position of a text. It confirms the candidates of a
// QGramFilter, where Aho-Corasick would take hundreds of bytes a letter.
//
// It is a path-compressed trie whose edges are all in one open-addressing hash table, keyed by
// parent and label. All edges out of a node have the same length: as long as the shortest string
// below the node allows. So a look-up hashes once for each string length that occurs on its path,
// and the trie has at most two nodes a string.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kleene::detail {

class StringSet {
 public:
  using Index = std::uint32_t;
  /// The most bytes that the strings may have together. It leaves 32-bit offsets room for strings
  /// that have grown by case folding.
  static constexpr std::size_t max_bytes = std::size_t{1} << 30U;

  explicit StringSet(std::span<const std::string_view> strings);

  [[nodiscard]] std::size_t size() const { return begins_.size() - 1; }
  [[nodiscard]] std::string_view operator[](std::size_t index) const {
    assert(index < size());
    return {bytes_.data() + begins_[index], begins_[index + 1] - begins_[index]};
  }
  [[nodiscard]] std::size_t longest() const { return longest_; }
  /// The memory that the set takes.
  [[nodiscard]] std::size_t bytes() const;

  /// Calls `visit(index, length)` for each string that the text starts with, shortest first. Of
  /// equal strings, only the first is visited.
  template <class Visit>
  void for_each_prefix(std::string_view text, Visit visit) const {
    Index parent = root;
    for (std::size_t depth = 0, length = shortest_; length <= text.size();) {
      const std::string_view label = text.substr(depth, length - depth);
      const std::size_t slot = slot_for(parent, depth, label, hash(parent, label));
      if (tags_[slot] == 0) return;
      const Node& node = nodes_[slot];
      if ((*this)[node.string].size() == length) visit(node.string, length);
      parent = static_cast<Index>(slot);
      depth = length;
      length = node.next_length;
      if (length == 0) return;
    }
  }

 private:
  static constexpr Index root = ~Index{0};  // as a parent; other nodes go by their slots

  struct Node {
    Index parent;
    Index string;               // the shortest string at or below it, which holds its label
    std::uint32_t next_length;  // the depth of its children; 0 if it has none
  };

  static std::uint64_t hash(Index parent, std::string_view label);
  /// The slot of the child with this label, or the empty slot where it belongs.
  [[nodiscard]] std::size_t slot_for(Index parent, std::size_t depth, std::string_view label,
                                     std::uint64_t hash) const;
  void insert(Index index);

  std::string bytes_;                  // all the strings, one after another
  std::vector<std::uint32_t> begins_;  // where each starts, and where the last ends
  std::vector<std::uint8_t> tags_;     // some bits of each slot's hash; 0 if the slot is empty
  std::vector<Node> nodes_;
  std::size_t shortest_ = std::string_view::npos;
  std::size_t longest_ = 0;
};

}  // namespace kleene::detail
