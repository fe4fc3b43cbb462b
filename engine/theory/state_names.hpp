// The names of states, and of the sets of states that constructions make.
#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "automata/nfa.hpp"

namespace kleene::detail {

/// A result with more states is numbered. Names made of sets or pairs would help nobody there, and
/// take much memory.
inline constexpr std::size_t max_named_states = 10'000;

/// The text of a set or a partition is cut after this many bytes, as there may be thousands of
/// them.
inline constexpr std::size_t max_listing_bytes = 16'000;

/// A name for each state. If `list` is empty, the names are q0, q1, …
struct StateNames {
  std::vector<std::string> list;

  [[nodiscard]] std::string full_name(StateId state) const {
    assert(list.empty() || state < list.size());
    return list.empty() ? "q" + std::to_string(state) : list[state];
  }
  /// The name, cut short if it is huge. This is for steps and for the names of sets and pairs,
  /// which repeat a name many times.
  [[nodiscard]] std::string operator[](StateId state) const;
  /// As `{q0,q2}`, or `∅`. A huge set ends in `…}`.
  [[nodiscard]] std::string of_set(std::span<const StateId> states, char separator = ',') const;
  /// The names for an automaton whose state i is this automaton's state `kept[i]`.
  [[nodiscard]] StateNames selected(std::span<const StateId> kept) const;
};

}  // namespace kleene::detail
