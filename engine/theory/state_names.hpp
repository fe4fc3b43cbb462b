#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "automata/nfa.hpp"

namespace kleene::detail {

/// Beyond this many states, names made of sets or pairs help nobody and take much memory.
inline constexpr std::size_t max_named_states = 10'000;

/// A set or a partition is written up to this many bytes. There may be thousands of them.
inline constexpr std::size_t max_listing_bytes = 16'000;

/// What states are called. Without a list they are q0, q1, …
struct StateNames {
  std::vector<std::string> list;

  [[nodiscard]] std::string full_name(StateId state) const {
    return list.empty() ? "q" + std::to_string(state) : list[state];
  }
  /// For steps and for the names of sets and pairs, which repeat it: a huge name is cut short.
  [[nodiscard]] std::string operator[](StateId state) const;
  /// As `{q0,q2}`, or `∅`. A huge set ends in `…}`.
  [[nodiscard]] std::string of_set(std::span<const StateId> states, char separator = ',') const;
  /// For an automaton whose state i is this one's state `kept[i]`.
  [[nodiscard]] StateNames selected(std::span<const StateId> kept) const;
};

}  // namespace kleene::detail
