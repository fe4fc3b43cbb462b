// Tells which of very many strings start at a position of a text.
//
// It is a trie with few, long edges, all in one hash table. The edges out of a node are as long as
// the shortest string below it allows, so a look-up takes one probe for each length that really
// occurs on its path, and the trie has at most two nodes a string.
#pragma once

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
  /// The most bytes that the strings may have together.
  static constexpr std::size_t max_bytes = std::size_t{1} << 30U;

  explicit StringSet(std::span<const std::string_view> strings);

  [[nodiscard]] std::size_t size() const { return begins_.size() - 1; }
  [[nodiscard]] std::string_view operator[](std::size_t index) const {
    return {bytes_.data() + begins_[index], begins_[index + 1] - begins_[index]};
  }
  [[nodiscard]] std::size_t longest() const { return longest_; }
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
  static constexpr Index root = ~Index{0};

  struct Node {
    Index parent;
    Index string;               // the shortest one below
    std::uint32_t next_length;  // the depth of its children; 0 if it has none
  };

  static std::uint64_t hash(Index parent, std::string_view label);
  /// The slot of the child with this label, or the empty one where it belongs.
  [[nodiscard]] std::size_t slot_for(Index parent, std::size_t depth, std::string_view label,
                                     std::uint64_t hash) const;
  void insert(Index index);

  std::string bytes_;
  std::vector<std::uint32_t> begins_;
  std::vector<std::uint8_t> tags_;  // some bits of each slot's hash; 0 if the slot is empty
  std::vector<Node> nodes_;
  std::size_t shortest_ = std::string_view::npos;
  std::size_t longest_ = 0;
};

}  // namespace kleene::detail
