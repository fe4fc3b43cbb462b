#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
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
  void store(std::string_view key);
  void grow();

  std::vector<std::string> pages_;  // the keys, end to end
  std::size_t key_bytes_ = 0;
  std::vector<KeyEnd> ends_;
  std::vector<Slot> slots_;  // open addressing; a power of two, at most half full
  std::string scratch_;
};

}  // namespace kleene::detail
