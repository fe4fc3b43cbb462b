// A searching DFA in the form that runs fastest, be it complete or still growing.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/look_context.hpp"

namespace kleene::detail {

/// The offset of a state's row, so that a step is one addition and one load. Tags in the top bits
/// mark all that needs attention, so that one comparison leaves the hot loop.
using TaggedState = std::uint32_t;

inline constexpr TaggedState match_tag = 1U << 28U;  ///< A match ended before the byte just read.
inline constexpr TaggedState stop_tag = 1U << 29U;   ///< No later match is possible.
inline constexpr TaggedState assertion_tag = 1U << 30U;  ///< The state asks about an assertion.
inline constexpr TaggedState unknown_tag =
    1U << 31U;  ///< Not built yet; the offset is the cell's own.
inline constexpr TaggedState offset_mask = match_tag - 1;

/// The most that a table can address.
inline constexpr std::size_t max_table_bytes = std::size_t{offset_mask} * sizeof(TaggedState) / 2;

/// Row 0 belongs to no state: for each letter, it holds the state in which a search starts after
/// that letter. A row's last cell is its state's label.
class DfaTable {
 public:
  /// A table without states.
  explicit DfaTable(const Alphabet& alphabet);
  /// The table of a complete DFA with a start for each LookContext.
  DfaTable(const Dfa& dfa, TextFormat format);

  [[nodiscard]] const TaggedState* transitions() const { return transitions_.data(); }
  [[nodiscard]] const std::uint8_t* byte_letters() const { return byte_letters_.data(); }
  [[nodiscard]] Letter letter_of(Symbol symbol) const {
    return symbol == end_of_text ? width_ - 2 : byte_letters_[symbol];
  }
  [[nodiscard]] TaggedState start_after(Symbol symbol) const {
    return transitions_[letter_of(symbol)];
  }
  [[nodiscard]] TaggedState next(TaggedState from, Letter letter) const {
    return transitions_[(from & offset_mask) + letter];
  }
  [[nodiscard]] Label label(TaggedState tagged) const { return next(tagged, width_ - 1); }
  [[nodiscard]] StateId size() const {
    return static_cast<StateId>(transitions_.size() / width_ - 1);
  }
  [[nodiscard]] std::size_t bytes() const { return transitions_.size() * sizeof(TaggedState); }

  /// The state in whose row an entry points, and the letter of an unknown entry's cell.
  [[nodiscard]] StateId state_of(TaggedState tagged) const {
    return (tagged & offset_mask) / width_ - 1;
  }
  [[nodiscard]] Letter column_of(TaggedState tagged) const {
    return (tagged & offset_mask) % width_;
  }
  [[nodiscard]] TaggedState tagged_state(StateId state, Label label, bool stops) const;

  /// Adds a state whose moves are all unknown.
  void add_state(Label label);
  void fill(TaggedState unknown, TaggedState target) {
    transitions_[unknown & offset_mask] = target;
  }
  void set_starts(std::span<const StateId> by_context, const Alphabet& alphabet, TextFormat format);
  void clear() { transitions_.resize(width_); }

 private:
  std::array<std::uint8_t, last_byte + 1> byte_letters_{};
  Letter width_;
  std::vector<TaggedState> transitions_;
};

}  // namespace kleene::detail
