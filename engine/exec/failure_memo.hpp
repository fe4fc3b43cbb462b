// The states from which the backtracker is known to fail: a hash set of short lists of numbers,
// with linear probing. The lists are stored whole, so a state is never taken for another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace kleene::detail {

class FailureMemo {
 public:
  /// The first number of a key must determine its length.
  using Key = std::span<const std::size_t>;

  /// It forgets everything when it outgrows `max_bytes`. That costs time, but changes no answer.
  explicit FailureMemo(std::size_t max_bytes);

  [[nodiscard]] bool contains(Key key) const;
  void insert(Key key);
  void clear() {
    keys_.clear();
    table_.clear();
    size_ = 0;
  }

 private:
  struct Entry {
    std::uint32_t hash = 0;
    std::uint32_t end = 0;  // of the key in `keys_`; 0 if the entry is free
  };

  // The entry that has the key, or else the free one where it belongs.
  [[nodiscard]] std::size_t place_of(Key key, std::uint32_t hash) const;
  void grow();

  std::size_t max_bytes_;
  std::vector<std::size_t> keys_;  // each is reversed, so that it is read from its end
  std::vector<Entry> table_;       // its size is a power of two, and it is at most half full
  std::size_t size_ = 0;
};

}  // namespace kleene::detail
