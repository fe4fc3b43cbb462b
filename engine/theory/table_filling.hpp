// The table-filling algorithm, which finds the equivalent states of a DFA.
//
// A triangular table has a cell for each pair of states. A pair is marked once a word is known that
// exactly one of its states accepts. At first that word is ε, for the pairs with exactly one
// accepting state. After that, a pair is marked if some letter leads it to a marked pair. The pairs
// that stay unmarked are equivalent.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <vector>

#include "theory/named_automata.hpp"
#include "theory/reachability.hpp"

namespace kleene::detail {

/// The filled table. The DFA must outlive it.
class PairTable {
 public:
  /// Fills the table pass after pass. Each mark's separating word is a shortest one.
  static PairTable by_passes(const Dfa& dfa, const Work& work);
  /// Fills the table in one pass (Hopcroft and Ullman). A pair that cannot be marked yet goes on
  /// the list of each pair that it leads to. Marking a pair marks its list too, recursively.
  static PairTable by_lists(const NamedDfa& named, const AlphabetPartition& columns,
                            const Work& work);

  [[nodiscard]] bool is_marked(StateId p, StateId q) const {
    return p != q && at(p, q).pass != unmarked;
  }
  /// The word that separates a marked pair.
  [[nodiscard]] Path separating_word(StateId p, StateId q) const;
  /// For each state, the first state that is equivalent to it.
  [[nodiscard]] std::vector<StateId> classes() const;

  /// Shows which pairs each pass marked.
  void show_passes(const StateNames& names, const AlphabetPartition& columns,
                   const Work& work) const;
  /// Shows the triangle, with the pass and the word of each mark.
  void show(const StateNames& names, const AlphabetPartition& columns, const Work& work) const;

 private:
  static constexpr std::uint32_t unmarked = unreachable;

  struct Mark {
    std::uint32_t pass = unmarked;
    Letter column = 0;  // after pass 0: the letter that leads to a pair marked earlier
  };

  /// Makes pass 0, which marks the pairs with exactly one accepting state.
  PairTable(const Dfa& dfa, const Work& work);

  /// The cell of the unordered pair. `index(0, n)` is the number of pairs of n states.
  static std::size_t index(StateId p, StateId q) {
    assert(p != q);
    return p < q ? std::size_t{q} * (q - 1) / 2 + p : index(q, p);
  }
  [[nodiscard]] const Mark& at(StateId p, StateId q) const { return marks_[index(p, q)]; }
  /// The first column that leads the pair to a marked pair, if any.
  [[nodiscard]] std::optional<Letter> column_to_mark(StateId p, StateId q) const;

  const Dfa* dfa_;
  std::vector<Mark> marks_;
};

/// A wider triangle fits no screen.
inline constexpr std::size_t max_triangle_states = 100;

}  // namespace kleene::detail
