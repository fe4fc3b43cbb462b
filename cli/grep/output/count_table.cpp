#include "grep/output/count_table.hpp"

#include <bit>
#include <cassert>
#include <utility>

namespace kleene::grep {

CountTable::Row& CountTable::slot_for(std::string_view text, std::size_t hash) {
  assert(std::has_single_bit(slots_.size()) && size_ < slots_.size());
  for (std::size_t index = hash;; ++index) {
    Row& row = slots_[index & (slots_.size() - 1)];
    if (row.count == 0 || (row.hash == hash && row.text == text)) return row;
  }
}

bool CountTable::add(std::string_view text, std::uint64_t count) {
  assert(count > 0);
  const std::size_t hash = std::hash<std::string_view>()(text);
  Row& row = slot_for(text, hash);
  if (std::exchange(row.count, row.count + count) > 0) return false;

  auto* copy = static_cast<char*>(texts_.allocate(text.size() + 1, 1));
  row = {count, {copy, text.copy(copy, text.size())}, hash};
  if (++size_ > slots_.size() / 4 * 3) {
    for (const Row& old : std::exchange(slots_, std::vector<Row>(2 * slots_.size()))) {
      if (old.count > 0) slot_for(old.text, old.hash) = old;
    }
  }
  return true;
}

std::vector<CountTable::Row> CountTable::take_rows() {
  std::erase_if(slots_, [](const Row& row) { return row.count == 0; });
  return std::move(slots_);
}

}  // namespace kleene::grep
