#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "theory/named_automata.hpp"
#include "theory/reachability.hpp"

namespace kleene::detail {

/// The triangular table of a DFA's pairs of states. A pair is marked once a word is known that only
/// one of its states accepts. The DFA must outlive the table.
class PairTable {
 public:
  /// Fills it pass after pass. Each mark's word is a shortest one.
  static PairTable by_passes(const Dfa& dfa, const Work& work);
  /// Fills it in one pass, with a list for each pair of the pairs that wait for it.
  static PairTable by_lists(const NamedDfa& named, const AlphabetPartition& columns,
                            const Work& work);

  [[nodiscard]] bool is_marked(StateId p, StateId q) const {
    return p != q && at(p, q).pass != unmarked;
  }
  /// The word that separates a marked pair.
  [[nodiscard]] Path separating_word(StateId p, StateId q) const;
  /// For each state, the first state whose pair with it is unmarked.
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
    Letter column = 0;  // after pass 0: it leads to a pair that was marked before
  };

  /// Makes pass 0, which marks the pairs with exactly one accepting state.
  PairTable(const Dfa& dfa, const Work& work);

  static std::size_t index(StateId p, StateId q) {
    return p < q ? std::size_t{q} * (q - 1) / 2 + p : index(q, p);
  }
  [[nodiscard]] const Mark& at(StateId p, StateId q) const { return marks_[index(p, q)]; }
  [[nodiscard]] std::optional<Letter> column_to_mark(StateId p, StateId q) const;

  const Dfa* dfa_;
  std::vector<Mark> marks_;
};

/// A wider triangle fits no screen.
inline constexpr std::size_t max_triangle_states = 100;

}  // namespace kleene::detail
