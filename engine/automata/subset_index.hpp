// The table of the sets that a subset construction has met, which turns a set into a state's
// number.
//
// The sets take most of the construction's memory, so each is packed into a short key. An NFA state
// is stored as its difference from the state before, in a variable-length integer, which mostly
// takes one byte. A hash table finds a key's number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/search_step.hpp"
#include "automata/subset.hpp"

namespace kleene::detail {

/// Numbers sets in the order in which they first appear. `Set` is Subset or SearchSubset, and one
/// index holds only one of the two.
class SubsetIndex {
 public:
  SubsetIndex() { clear(); }

  /// The set's number. A new set gets the number `size()`, which then grows by one.
  template <class Set>
  StateId intern(const Set& subset);
  /// The same for several in turn. In a large index it is faster, as their cache misses overlap.
  template <class Set>
  void intern(std::span<const Set> subsets, std::vector<StateId>& ids);
  /// Unpacks the set with this number.
  void load(StateId id, Subset& subset) const;
  void load(StateId id, SearchSubset& subset) const;

  [[nodiscard]] StateId size() const { return static_cast<StateId>(ends_.size()); }
  [[nodiscard]] std::size_t bytes() const;
  void clear();

 private:
  struct Slot {
    StateId id;
    std::uint32_t hash;
  };

  // Where a key ends. It begins where the key before ends, or at the start of its page.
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
  std::string batch_;                                              // keys that wait to be looked up
  std::vector<std::pair<std::size_t, std::uint32_t>> batch_keys_;  // the size and hash of each
};

}  // namespace kleene::detail
