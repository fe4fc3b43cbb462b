// The transition table of a searching DFA, lazy or complete, laid out for speed.
//
// A state is known by the offset of its row (a premultiplied id), so a step is one addition and one
// load. Tags in the id's top bits mark the states that the search loop has to act on, so a single
// comparison tells when to leave the loop. regex-automata's lazy DFA uses the same two ideas.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/look_context.hpp"

namespace kleene::detail {

/// The offset of a state's row, plus tags. Any tag makes it at least `match_tag`.
using TaggedState = std::uint32_t;

/// A match ended before the byte just read.
inline constexpr TaggedState match_tag = 1U << 28U;
/// No later match is possible, so the search can stop.
inline constexpr TaggedState stop_tag = 1U << 29U;
/// An assertion state: it reads an assertion's result instead of a byte (see search_step.hpp).
inline constexpr TaggedState assertion_tag = 1U << 30U;
/// The lazy DFA has not built this transition yet. The offset is that of the transition itself.
inline constexpr TaggedState unknown_tag = 1U << 31U;
inline constexpr TaggedState offset_mask = match_tag - 1;

/// The largest budget for a table. It is half of what offsets can address, as a table may overshoot
/// its budget a little.
inline constexpr std::size_t max_table_bytes = std::size_t{offset_mask} * sizeof(TaggedState) / 2;

/// A row has a column for each letter, and then one for the state's label. Row 0 belongs to no
/// state: for each letter, it holds the state in which a search starts after that letter.
class DfaTable {
 public:
  /// A table without states, for an alphabet made by `search_alphabet`.
  explicit DfaTable(const Alphabet& alphabet);
  /// The table of a complete DFA with a start for each LookContext.
  DfaTable(const Dfa& dfa, TextFormat format);

  [[nodiscard]] const TaggedState* transitions() const { return transitions_.data(); }
  /// The letter of each of the 256 bytes.
  [[nodiscard]] const std::uint8_t* byte_letters() const { return byte_letters_.data(); }
  [[nodiscard]] Letter letter_of(Symbol symbol) const {
    assert(symbol <= end_of_text);
    return symbol == end_of_text ? width_ - 2 : byte_letters_[symbol];
  }
  /// The start state for a position with this symbol behind it.
  [[nodiscard]] TaggedState start_after(Symbol symbol) const {
    return transitions_[letter_of(symbol)];
  }
  [[nodiscard]] TaggedState next(TaggedState from, Letter letter) const {
    assert((from & unknown_tag) == 0 && letter < width_);
    return transitions_[(from & offset_mask) + letter];
  }
  [[nodiscard]] Label label(TaggedState tagged) const { return next(tagged, width_ - 1); }
  [[nodiscard]] StateId size() const {
    return static_cast<StateId>(transitions_.size() / width_ - 1);
  }
  [[nodiscard]] std::size_t bytes() const { return transitions_.size() * sizeof(TaggedState); }

  /// The number of a state. For an unknown transition, the number of its source.
  [[nodiscard]] StateId state_of(TaggedState tagged) const {
    assert((tagged & offset_mask) >= width_);
    return (tagged & offset_mask) / width_ - 1;
  }
  /// The letter of an unknown transition.
  [[nodiscard]] Letter column_of(TaggedState tagged) const {
    return (tagged & offset_mask) % width_;
  }
  /// The id of a state. `stops` says that no match is possible after it.
  [[nodiscard]] TaggedState tagged_state(StateId state, Label label, bool stops) const;

  /// Adds a state whose moves are all unknown.
  void add_state(Label label);
  /// Replaces an unknown transition by its target. Two interleaved streams may meet the same
  /// unknown transition in one step, so it may be filled twice.
  void fill(TaggedState unknown, TaggedState target) {
    assert((unknown & unknown_tag) != 0);
    assert(transitions_[unknown & offset_mask] == unknown ||
           transitions_[unknown & offset_mask] == target);
    transitions_[unknown & offset_mask] = target;
  }
  /// Fills row 0 from a start state for each LookContext.
  void set_starts(std::span<const StateId> by_context, const Alphabet& alphabet, TextFormat format);
  /// Removes all states.
  void clear() { transitions_.resize(width_); }

 private:
  std::array<std::uint8_t, last_byte + 1> byte_letters_{};
  Letter width_;
  std::vector<TaggedState> transitions_;
};

}  // namespace kleene::detail
