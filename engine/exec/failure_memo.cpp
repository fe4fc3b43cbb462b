// See failure_memo.hpp.
#include "exec/failure_memo.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <iterator>
#include <limits>
#include <utility>

namespace kleene::detail {
namespace {

constexpr std::size_t min_memo_entries = 64;

// Fibonacci hashing, a word at a time.
std::uint32_t hash_of_key(FailureMemo::Key key) {
  std::uint64_t hash = 0;
  for (const std::size_t word : key) hash = (std::rotl(hash, 23) ^ word) * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint32_t>(hash >> 32U);
}

}  // namespace

// The cap keeps the offsets of the keys within 32 bits.
FailureMemo::FailureMemo(std::size_t max_bytes)
    : max_bytes_(std::min<std::size_t>(max_bytes, std::numeric_limits<std::uint32_t>::max())) {}

bool FailureMemo::contains(Key key) const {
  return size_ > 0 && table_[place_of(key, hash_of_key(key))].end != 0;
}

void FailureMemo::insert(Key key) {
  assert(!key.empty());
  if (keys_.size() * sizeof(std::size_t) + table_.size() * sizeof(Entry) > max_bytes_) clear();
  if (2 * size_ >= table_.size()) grow();
  const std::uint32_t hash = hash_of_key(key);
  Entry& entry = table_[place_of(key, hash)];
  if (entry.end != 0) return;
  keys_.insert(keys_.end(), key.rbegin(), key.rend());
  entry = {hash, static_cast<std::uint32_t>(keys_.size())};
  ++size_;
}

std::size_t FailureMemo::place_of(Key key, std::uint32_t hash) const {
  const std::size_t mask = table_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Entry entry = table_[place];
    if (entry.end == 0) return place;
    if (entry.hash == hash &&
        std::equal(key.begin(), key.end(), std::make_reverse_iterator(keys_.data() + entry.end))) {
      return place;
    }
  }
}

void FailureMemo::grow() {
  const std::vector<Entry> old =
      std::exchange(table_, std::vector<Entry>(std::max(min_memo_entries, 2 * table_.size())));
  const std::size_t mask = table_.size() - 1;
  for (const Entry entry : old) {
    if (entry.end == 0) continue;
    std::size_t place = entry.hash & mask;
    while (table_[place].end != 0) place = (place + 1) & mask;
    table_[place] = entry;
  }
}

}  // namespace kleene::detail
