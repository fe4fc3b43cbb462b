// Alphabet compression, by partition refinement. An alphabet may be all of Unicode, which is far
// too large for a transition table with a column for each letter. So the letters that no label
// tells apart share a column, as bytes share a byte class in a regex engine.
//
// The algorithms in this folder read column numbers in place of letters, so `\p{L}` costs them as
// little as `a`.
#pragma once

#include <cassert>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "automata/alphabet.hpp"
#include "kleene/automaton.hpp"

namespace kleene::detail {

/// Σ, divided into the columns of a transition table. In an alphabet of textbook size, each letter
/// has a column of its own, as it would in a book.
class AlphabetPartition {
 public:
  /// Makes each set in `distinct` a union of columns. Letters outside Σ are ignored.
  AlphabetPartition(const CharSet& sigma, std::span<const CharSet> distinct, const Work& work);
  /// Partitions the union of the automata's alphabets by the labels of their moves.
  static AlphabetPartition of(std::initializer_list<const Automaton*> automata, const Work& work);

  [[nodiscard]] Letter size() const { return static_cast<Letter>(sets_.size()); }
  /// The letters of a column. Columns are sorted by their first letters.
  [[nodiscard]] const CharSet& operator[](Letter column) const {
    assert(column < size());
    return sets_[column];
  }
  /// The column numbers as the letters of a Dfa.
  [[nodiscard]] Alphabet alphabet() const;

  /// Returns nothing for a letter outside Σ.
  [[nodiscard]] std::optional<Letter> column_of(Symbol letter) const;
  /// The columns that make up one of the `distinct` sets, in order.
  [[nodiscard]] std::vector<Letter> columns_in(const CharSet& set) const;
  /// Σ as sorted ranges, each of which lies within one column.
  [[nodiscard]] std::span<const Range> ranges() const { return ranges_.letters(); }

  [[nodiscard]] MoveLabel label(Letter column) const;
  [[nodiscard]] std::string heading(Letter column) const { return label(column).text(); }
  /// A word that reads these columns. It prefers letters that are easy to type.
  [[nodiscard]] std::string example_word(std::span<const Letter> columns) const;

 private:
  /// The indices in `ranges()` of the ranges that lie within the set.
  [[nodiscard]] std::vector<Letter> ranges_in(const CharSet& set) const;

  Alphabet ranges_;
  std::vector<Letter> column_of_range_;
  std::vector<CharSet> sets_;  // the letters of each column
};

}  // namespace kleene::detail
