#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <vector>

namespace kleene::grep {

/// A count for each of millions of texts. It is a flat hash table, as the standard one takes
/// several cache misses for a new text, and again whenever it grows.
class CountTable {
 public:
  struct Row {
    std::uint64_t count = 0;  ///< 0 in a free slot.
    std::string_view text;
    std::size_t hash = 0;
  };

  /// Tells whether the text is new. It keeps a copy then.
  bool add(std::string_view text, std::uint64_t count = 1);
  /// In no order. Their texts last as long as the table, to which no more may be added.
  std::vector<Row> take_rows();

 private:
  Row& slot_for(std::string_view text, std::size_t hash);

  std::pmr::monotonic_buffer_resource texts_;
  std::vector<Row> slots_{16};
  std::size_t size_ = 0;
};

}  // namespace kleene::grep
