#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "theory/named_automata.hpp"

namespace kleene::detail {

/// A word as the columns that it reads.
using Path = std::vector<Letter>;

inline constexpr std::uint32_t unreachable = std::numeric_limits<std::uint32_t>::max();

/// For each state, the length of the shortest word that leads to it, or `unreachable`.
std::vector<std::uint32_t> distances_from_start(const Nfa& nfa);
/// For each state, the length of the shortest word that it accepts, or `unreachable`.
std::vector<std::uint32_t> distances_to_acceptance(const Nfa& nfa);

/// The states whose distance is finite, in order.
std::vector<StateId> states_with_distance(std::span<const std::uint32_t> distances);

/// Only these states, renumbered in their order. The start is among them.
Nfa restricted(const Nfa& nfa, std::span<const StateId> kept);
/// Without the states that no accepting run passes, save the start.
NamedNfa trimmed(const NamedNfa& named);
/// Without the states that no word leads to.
NamedDfa reachable_part(NamedDfa named, const Work& work);

/// For each state of a DFA, the first word in length order that leads to it.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Dfa& dfa);

  /// The reachable states, in the order of their words.
  [[nodiscard]] std::span<const StateId> order() const { return order_; }
  [[nodiscard]] Path to(StateId state) const;

 private:
  struct Arrival {
    StateId from = unreachable;
    Letter column = 0;
  };

  std::vector<StateId> order_;
  std::vector<Arrival> arrivals_;
};

}  // namespace kleene::detail
