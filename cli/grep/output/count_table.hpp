// Counts how often each of millions of texts occurs.
//
// It is a hash table with open addressing and linear probing. std::unordered_map takes several
// cache misses for a new text, and again for every text whenever it grows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <vector>

namespace kleene::grep {

class CountTable {
 public:
  struct Row {
    std::uint64_t count = 0;  ///< 0 in a free slot.
    std::string_view text;
    std::size_t hash = 0;
  };

  /// Tells whether the text is new. If so, the table keeps a copy of it.
  bool add(std::string_view text, std::uint64_t count = 1);
  /// The rows, in no order. Their texts last as long as the table. Nothing may be added afterwards.
  std::vector<Row> take_rows();

 private:
  Row& slot_for(std::string_view text, std::size_t hash);

  std::pmr::monotonic_buffer_resource texts_;
  std::vector<Row> slots_{16};
  std::size_t size_ = 0;
};

}  // namespace kleene::grep
