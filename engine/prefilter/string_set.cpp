// See string_set.hpp.
#include "prefilter/string_set.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <map>
#include <utility>

namespace kleene::detail {
namespace {

template <class Number>
std::uint64_t load(const char* bytes) {
  Number number = 0;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0xD6E8FEB86659FD93U;
  return hash ^ hash >> 32U;
}

// Never 0, which stands for an empty slot.
std::uint8_t tag_of(std::uint64_t hash) {
  return std::max<std::uint8_t>(static_cast<std::uint8_t>(hash), 1);
}

// There are fewer than two nodes a string. While the tags fit the cache the table is sparse, so
// that the first slot nearly always decides.
std::size_t slots_for(std::size_t strings) {
  constexpr std::size_t cached_tags = std::size_t{128} << 10U;
  return std::max(std::min(16 * strings, cached_tags), 5 * strings / 2) + 1;
}

// The indices of the strings, shortest first, and in order among equals. It is a counting sort, as
// there are few different lengths.
std::vector<StringSet::Index> by_length(std::span<const std::string_view> strings) {
  std::map<std::size_t, std::size_t> next_slot;
  for (const std::string_view string : strings) ++next_slot[string.size()];
  for (std::size_t total = 0; auto& [length, slot] : next_slot) total += std::exchange(slot, total);
  std::vector<StringSet::Index> order(strings.size());
  for (StringSet::Index index = 0; index < strings.size(); ++index)
    order[next_slot[strings[index].size()]++] = index;
  return order;
}

}  // namespace

StringSet::StringSet(std::span<const std::string_view> strings)
    : tags_(slots_for(strings.size())), nodes_(tags_.size()) {
  begins_.reserve(strings.size() + 1);
  begins_.push_back(0);
  for (const std::string_view string : strings) {
    assert(begins_.back() + string.size() <= UINT32_MAX);
    begins_.push_back(begins_.back() + static_cast<std::uint32_t>(string.size()));
    shortest_ = std::min(shortest_, string.size());
    longest_ = std::max(longest_, string.size());
  }
  bytes_.reserve(begins_.back());
  for (const std::string_view string : strings) bytes_ += string;

  for (const Index index : by_length(strings)) insert(index);
}

// Strings must be inserted shortest first. Then every edge on a string's path ends within it.
void StringSet::insert(Index index) {
  const std::string_view string = (*this)[index];
  Index parent = root;
  for (std::size_t depth = 0, length = shortest_;;) {
    assert(length <= string.size());
    const std::string_view label = string.substr(depth, length - depth);
    const std::uint64_t hashed = hash(parent, label);
    const std::size_t slot = slot_for(parent, depth, label, hashed);
    Node& node = nodes_[slot];
    if (tags_[slot] == 0) {
      tags_[slot] = tag_of(hashed);
      node = {parent, index, 0};
    }
    if (length == string.size()) return;
    if (node.next_length == 0) node.next_length = static_cast<std::uint32_t>(string.size());
    parent = static_cast<Index>(slot);
    depth = length;
    length = node.next_length;
  }
}

// Labels of four bytes or more are read in whole words, the last of which may overlap the others.
std::uint64_t StringSet::hash(Index parent, std::string_view label) {
  const char* bytes = label.data();
  const std::size_t size = label.size();
  std::uint64_t hash = mix(0, std::uint64_t{parent} + 1);
  if (size < 4) {
    for (const char byte : label) hash = hash << 8U ^ hash >> 56U ^ static_cast<std::uint8_t>(byte);
    return mix(hash, 0);
  }
  if (size < 8) {
    return mix(hash, load<std::uint32_t>(bytes) << 32U | load<std::uint32_t>(bytes + size - 4));
  }
  for (std::size_t at = 0; at + 8 < size; at += 8)
    hash = mix(hash, load<std::uint64_t>(bytes + at));
  return mix(hash, load<std::uint64_t>(bytes + size - 8));
}

std::size_t StringSet::slot_for(Index parent, std::size_t depth, std::string_view label,
                                std::uint64_t hash) const {
  const std::uint8_t tag = tag_of(hash);
  // The high half of the hash is scaled to the table's size. Collisions are probed linearly.
  std::size_t slot = (hash >> 32U) * tags_.size() >> 32U;
  for (; tags_[slot] != 0; slot = slot + 1 == tags_.size() ? 0 : slot + 1) {
    if (tags_[slot] != tag || nodes_[slot].parent != parent) continue;
    const char* stored = bytes_.data() + begins_[nodes_[slot].string] + depth;
    if (label == std::string_view(stored, label.size())) break;
  }
  return slot;
}

std::size_t StringSet::bytes() const {
  return bytes_.size() + begins_.size() * sizeof(std::uint32_t) + tags_.size() * (1 + sizeof(Node));
}

}  // namespace kleene::detail
