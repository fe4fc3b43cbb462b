#include "exec/shuffle_dfa.hpp"

#include <algorithm>

namespace kleene::detail {

std::unique_ptr<const ShuffleDfa> ShuffleDfa::of(const DfaTable& table) {
  if (&best_kernels() == &portable_kernels()) return nullptr;
  auto dfa = std::make_unique<ShuffleDfa>();
  std::vector<TaggedState>& entries = dfa->entries_;
  const auto number = [&](TaggedState entry) {
    if (entry >= match_tag) return ShuffleMoves::trap;
    const auto index = std::ranges::find(entries, entry) - entries.begin();
    if (index == std::ssize(entries)) entries.push_back(entry);
    return static_cast<std::uint8_t>(index);
  };

  // A walk goes on after a match, so it may come to states that only tagged ones lead to.
  for (StateId state = 0; state < table.size(); ++state) {
    for (Letter letter = 0; letter < table.letter_of(end_of_text); ++letter) {
      number(table.next(table.entry_for(state, rejecting, false), letter));
      if (entries.size() > ShuffleMoves::trap) return nullptr;
    }
  }
  for (Symbol byte = 0; byte <= last_byte; ++byte) {
    auto& targets = dfa->moves_.by_byte[byte];
    targets.fill(ShuffleMoves::trap);
    for (std::size_t index = 0; index < entries.size(); ++index)
      targets[index] = number(table.next(entries[index], table.letter_of(byte)));
  }
  return dfa;
}

std::size_t ShuffleDfa::skip(TaggedState& state, std::string_view text) const {
  auto index = static_cast<std::uint8_t>(std::ranges::find(entries_, state) - entries_.begin());
  const std::size_t skipped = best_kernels().shuffle(moves_, text, index);
  state = entries_[index];
  return skipped;
}

}  // namespace kleene::detail
