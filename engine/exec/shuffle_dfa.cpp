// Converts a small DFA to shuffle tables; see shuffle_dfa.hpp.
#include "exec/shuffle_dfa.hpp"

#include <algorithm>
#include <cassert>

namespace kleene::detail {

std::unique_ptr<const ShuffleDfa> ShuffleDfa::of(const DfaTable& table) {
  if (&best_kernels() == &portable_kernels()) return nullptr;
  auto dfa = std::make_unique<ShuffleDfa>();
  std::vector<TaggedState>& states = dfa->states_;
  const auto number = [&](TaggedState tagged) {
    if (tagged >= match_tag) return ShuffleMoves::trap;
    const auto index = std::ranges::find(states, tagged) - states.begin();
    if (index == std::ssize(states)) states.push_back(tagged);
    return static_cast<std::uint8_t>(index);
  };

  // Number the targets of all states, not only of untagged ones. A search goes on after a match, so
  // it may come to states that only tagged states lead to.
  for (StateId state = 0; state < table.size(); ++state) {
    for (Letter letter = 0; letter < table.letter_of(end_of_text); ++letter) {
      number(table.next(table.tagged_state(state, rejecting, false), letter));
      if (states.size() > ShuffleMoves::trap) return nullptr;
    }
  }
  for (Symbol byte = 0; byte <= last_byte; ++byte) {
    auto& targets = dfa->moves_.by_byte[byte];
    targets.fill(ShuffleMoves::trap);
    for (std::size_t index = 0; index < states.size(); ++index)
      targets[index] = number(table.next(states[index], table.letter_of(byte)));
  }
  return dfa;
}

std::size_t ShuffleDfa::skip(TaggedState& state, std::string_view text) const {
  auto index = static_cast<std::uint8_t>(std::ranges::find(states_, state) - states_.begin());
  assert(index < states_.size());
  const std::size_t skipped = best_kernels().shuffle(moves_, text, index);
  state = states_[index];
  return skipped;
}

}  // namespace kleene::detail
