// Packs sets into keys, and numbers the keys; see subset_index.hpp. A key is a row of varints:
//
//   label, flags, [deferred letter, count of results, results...], states...
//
// Only an assertion state has the part in brackets. The flags of a plain Subset are 0.
#include "automata/subset_index.hpp"

#include <cassert>
#include <functional>
#include <limits>
#include <utility>

namespace kleene::detail {
namespace {

constexpr StateId vacant = std::numeric_limits<StateId>::max();
constexpr std::size_t first_slot_count = 32;
constexpr std::size_t max_varint_bytes = 5;  // 32 bits at 7 a byte
// Keys are stored in pages, as one string would take three times their size while it grows.
constexpr std::size_t page_bytes = std::size_t{4} << 20U;

// A varint has seven bits a byte, lowest first. A byte's top bit says that more bytes follow.
char* write_varint(char* out, std::uint32_t number) {
  for (; number >= 0x80; number >>= 7U) *out++ = static_cast<char>(number | 0x80U);
  *out++ = static_cast<char>(number);
  return out;
}

std::uint32_t read_varint(std::string_view& in) {
  std::uint32_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    const auto byte = static_cast<std::uint8_t>(in.front());
    in.remove_prefix(1);
    number |= (byte & 0x7FU) << shift;
    if (byte < 0x80) return number;
  }
}

// Zigzag coding moves the sign to the lowest bit, so that small negative differences are short too.
// Differences are taken modulo 2^32.
std::uint32_t zigzag_encode(std::uint32_t difference) {
  return difference << 1U ^ (0U - (difference >> 31U));
}
std::uint32_t zigzag_decode(std::uint32_t folded) { return folded >> 1U ^ (0U - (folded & 1U)); }

// A state is 1 plus its zigzag-coded difference from the state before. The end of a group is 0.
char* write_states(char* out, const std::vector<StateId>& states) {
  StateId previous = 0;
  for (const StateId state : states) {
    out = write_varint(out, state == SearchSubset::group_end
                                ? 0
                                : 1 + zigzag_encode(state - std::exchange(previous, state)));
  }
  return out;
}

void read_states(std::string_view in, std::vector<StateId>& states) {
  states.clear();
  for (StateId previous = 0; !in.empty();) {
    const std::uint32_t number = read_varint(in);
    if (number != 0) previous += zigzag_decode(number - 1);
    states.push_back(number == 0 ? SearchSubset::group_end : previous);
  }
}

char* room_for_varints(std::size_t count, std::string& buffer) {
  if (buffer.size() < count * max_varint_bytes) buffer.resize(count * max_varint_bytes);
  return buffer.data();
}

std::string_view pack(const Subset& subset, std::string& buffer) {
  char* out = room_for_varints(2 + subset.states.size(), buffer);
  out = write_varint(out, subset.label);
  out = write_varint(out, 0);
  return {buffer.data(), write_states(out, subset.states)};
}

std::string_view pack(const SearchSubset& subset, std::string& buffer) {
  const std::vector<std::uint32_t>& results = subset.assertion_results;
  char* out = room_for_varints(4 + results.size() + subset.states.size(), buffer);
  out = write_varint(out, subset.label);
  out = write_varint(out,
                     static_cast<std::uint32_t>(subset.behind) * 2 + (subset.adds_start ? 1 : 0));
  if (subset.label >= first_assertion_label) {
    out = write_varint(out, subset.deferred_letter);
    out = write_varint(out, static_cast<std::uint32_t>(results.size()));
    for (const std::uint32_t result : results) out = write_varint(out, result);
  }
  return {buffer.data(), write_states(out, subset.states)};
}

std::uint32_t hash_of(std::string_view key) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
}

}  // namespace

void SubsetIndex::load(StateId id, Subset& subset) const {
  std::string_view in = key_of(id);
  subset.label = read_varint(in);
  [[maybe_unused]] const std::uint32_t flags = read_varint(in);
  assert(flags == 0);
  read_states(in, subset.states);
}

void SubsetIndex::load(StateId id, SearchSubset& subset) const {
  std::string_view in = key_of(id);
  subset.label = read_varint(in);
  const std::uint32_t flags = read_varint(in);
  subset.behind = static_cast<LookContext>(flags / 2);
  subset.adds_start = flags % 2 == 1;
  const bool is_deferred = subset.label >= first_assertion_label;
  subset.deferred_letter = is_deferred ? read_varint(in) : 0;
  subset.assertion_results.resize(is_deferred ? read_varint(in) : 0);
  for (std::uint32_t& result : subset.assertion_results) result = read_varint(in);
  read_states(in, subset.states);
}

template <class Set>
StateId SubsetIndex::intern(const Set& subset) {
  const std::string_view key = pack(subset, scratch_);
  return intern_key(key, hash_of(key));
}

template <class Set>
void SubsetIndex::intern(std::span<const Set> subsets, std::vector<StateId>& ids) {
  batch_.clear();
  batch_keys_.clear();
  for (const Set& subset : subsets) {
    const std::string_view key = pack(subset, scratch_);
    batch_ += key;
    batch_keys_.emplace_back(key.size(), hash_of(key));
    __builtin_prefetch(&slots_[batch_keys_.back().second & (slots_.size() - 1)]);
  }
  ids.clear();
  std::string_view keys = batch_;
  for (const auto& [size, hash] : batch_keys_) {
    ids.push_back(intern_key(keys.substr(0, size), hash));
    keys.remove_prefix(size);
  }
}

template StateId SubsetIndex::intern(const Subset&);
template StateId SubsetIndex::intern(const SearchSubset&);
template void SubsetIndex::intern(std::span<const Subset>, std::vector<StateId>&);
template void SubsetIndex::intern(std::span<const SearchSubset>, std::vector<StateId>&);

StateId SubsetIndex::intern_key(std::string_view key, std::uint32_t hash) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].id != vacant; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && key_of(slots_[at].id) == key) return slots_[at].id;
  }
  slots_[at] = {size(), hash};
  store(key);
  if (2 * ends_.size() > slots_.size()) grow();
  return size() - 1;
}

std::string_view SubsetIndex::key_of(StateId id) const {
  assert(id < size());
  const auto [page, end] = ends_[id];
  const std::size_t begin = id > 0 && ends_[id - 1].page == page ? ends_[id - 1].offset : 0;
  return {pages_[page].data() + begin, end - begin};
}

void SubsetIndex::store(std::string_view key) {
  if (pages_.back().size() + key.size() > page_bytes) pages_.emplace_back().reserve(page_bytes);
  pages_.back() += key;
  key_bytes_ += key.size();
  ends_.push_back({static_cast<std::uint32_t>(pages_.size() - 1),
                   static_cast<std::uint32_t>(pages_.back().size())});
}

void SubsetIndex::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector(2 * slots_.size(), Slot{vacant, 0}));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.id == vacant) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].id != vacant) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

std::size_t SubsetIndex::bytes() const {
  return key_bytes_ + ends_.size() * sizeof(KeyEnd) + slots_.size() * sizeof(Slot);
}

void SubsetIndex::clear() {
  pages_.resize(1);
  pages_.front().clear();
  key_bytes_ = 0;
  ends_.clear();
  slots_.assign(first_slot_count, {vacant, 0});
}

}  // namespace kleene::detail
