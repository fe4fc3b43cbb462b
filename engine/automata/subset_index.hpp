#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/subset.hpp"

namespace kleene::detail {

/// Numbers subsets in the order in which they are first met. They are most of a subset
/// construction's memory, so each is packed: a state takes one byte if it is near the one before.
class SubsetIndex {
 public:
  SubsetIndex() { clear(); }

  /// The subset's number; `size() - 1` afterwards if it is new.
  StateId intern(const Subset& subset);
  /// The same for several in turn. In a large index it is faster, as their cache misses overlap.
  void intern(std::span<const Subset> subsets, std::vector<StateId>& ids);
  void load(StateId id, Subset& subset) const;

  [[nodiscard]] StateId size() const { return static_cast<StateId>(ends_.size()); }
  [[nodiscard]] std::size_t bytes() const;
  void clear();

 private:
  struct Slot {
    StateId id;
    std::uint32_t hash;
  };

  struct KeyEnd {
    std::uint32_t page;
    std::uint32_t offset;
  };

  [[nodiscard]] std::string_view key_of(StateId id) const;
  StateId intern_key(std::string_view key, std::uint32_t hash);
  void store(std::string_view key);
  void grow();

  std::vector<std::string> pages_;  // the keys, end to end
  std::size_t key_bytes_ = 0;
  std::vector<KeyEnd> ends_;
  std::vector<Slot> slots_;  // open addressing; a power of two, at most half full
  std::string scratch_;
  std::string batch_;                                              // keys that wait for their slots
  std::vector<std::pair<std::size_t, std::uint32_t>> batch_keys_;  // the size and hash of each
};

}  // namespace kleene::detail
