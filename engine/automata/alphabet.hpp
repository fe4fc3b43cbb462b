// The alphabet of a DFA. An automaton treats most symbols alike: for `[a-z]+`, b is no different
// from c. So a DFA's table has one column for each range of such symbols. RE2 and regex-automata
// call these ranges byte classes.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "automata/nfa.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// A column of a DFA's table.
using Letter = std::uint32_t;

/// The letters of a DFA. Each is a range of symbols that the automaton does not tell apart.
class Alphabet {
 public:
  /// Cuts `symbols` into the fewest letters such that each letter lies wholly inside or wholly
  /// outside each range of `distinct`.
  Alphabet(const CharSet& symbols, std::span<const Range> distinct);

  [[nodiscard]] Letter size() const { return static_cast<Letter>(letters_.size()); }
  [[nodiscard]] Range operator[](Letter letter) const {
    assert(letter < size());
    return letters_[letter];
  }
  [[nodiscard]] std::span<const Range> letters() const { return letters_; }
  /// The letter that holds the symbol; nothing if the symbol is not in the alphabet.
  [[nodiscard]] std::optional<Letter> letter_of(Symbol symbol) const;

  friend bool operator==(const Alphabet&, const Alphabet&) = default;

 private:
  std::vector<Range> letters_;  // sorted and disjoint
};

/// The ranges that the NFA's edges read.
std::vector<Range> ranges_read(const Nfa& nfa);

}  // namespace kleene::detail
