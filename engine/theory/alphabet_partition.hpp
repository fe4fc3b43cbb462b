#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "automata/alphabet.hpp"
#include "kleene/automaton.hpp"

namespace kleene::detail {

/// The columns of a transition table: Σ, cut into the classes of letters that no label tells apart.
/// The algorithms read column numbers in place of letters, so `\p{L}` costs them as much as `a`.
/// In an alphabet of textbook size each letter has a column of its own.
class AlphabetPartition {
 public:
  /// Letters outside Σ are ignored.
  AlphabetPartition(const CharSet& sigma, std::span<const CharSet> distinct, const Work& work);
  /// For the labels of some automata, over the union of their alphabets.
  static AlphabetPartition of(std::initializer_list<const Automaton*> automata, const Work& work);

  [[nodiscard]] Letter size() const { return static_cast<Letter>(sets_.size()); }
  /// They are in the order of their first letters.
  [[nodiscard]] const CharSet& operator[](Letter column) const { return sets_[column]; }
  /// The column numbers as the letters of a Dfa.
  [[nodiscard]] Alphabet alphabet() const;

  [[nodiscard]] std::optional<Letter> column_of(Symbol letter) const;
  /// The columns that make up one of the `distinct` sets, in order.
  [[nodiscard]] std::vector<Letter> columns_in(const CharSet& set) const;
  /// Σ as ranges in order, each within one column.
  [[nodiscard]] std::span<const Range> ranges() const { return ranges_.letters(); }

  [[nodiscard]] MoveLabel label(Letter column) const;
  [[nodiscard]] std::string heading(Letter column) const { return label(column).text(); }
  /// A word that reads these columns, of letters that are easy to type.
  [[nodiscard]] std::string example_word(std::span<const Letter> columns) const;

 private:
  [[nodiscard]] std::vector<Letter> ranges_in(const CharSet& set) const;

  Alphabet ranges_;
  std::vector<Letter> column_of_range_;
  std::vector<CharSet> sets_;
};

}  // namespace kleene::detail
