// Reachability, by breadth-first search: the distances of states, shortest words, and the removal
// of useless states.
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

/// The states whose distance is not `unreachable`, in order.
std::vector<StateId> states_with_distance(std::span<const std::uint32_t> distances);

/// The NFA with only the states in `kept`, renumbered in that order. `kept` must hold the start.
Nfa restricted(const Nfa& nfa, std::span<const StateId> kept);
/// Removes the states that lie on no accepting run. The start always stays.
NamedNfa trimmed(const NamedNfa& named);
/// Removes the states that no word leads to.
NamedDfa reachable_part(NamedDfa named, const Work& work);

/// For each state of a DFA, the shortest word that leads to it. Among equally short words, it is
/// the first by letters.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Dfa& dfa);

  /// The reachable states, in the order of their words.
  [[nodiscard]] std::span<const StateId> order() const { return order_; }
  /// The state must be reachable.
  [[nodiscard]] Path to(StateId state) const;

 private:
  /// The last move of a state's word.
  struct Arrival {
    StateId from = unreachable;
    Letter column = 0;
  };

  std::vector<StateId> order_;
  std::vector<Arrival> arrivals_;
};

}  // namespace kleene::detail
