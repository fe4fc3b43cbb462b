#pragma once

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
  /// Cuts `symbols` into the fewest letters such that none straddles the edge of a `distinct`
  /// range.
  Alphabet(const CharSet& symbols, std::span<const Range> distinct);

  [[nodiscard]] Letter size() const { return static_cast<Letter>(letters_.size()); }
  [[nodiscard]] Range operator[](Letter letter) const { return letters_[letter]; }
  [[nodiscard]] std::span<const Range> letters() const { return letters_; }
  [[nodiscard]] std::optional<Letter> letter_of(Symbol symbol) const;

  friend bool operator==(const Alphabet&, const Alphabet&) = default;

 private:
  std::vector<Range> letters_;
};

/// The ranges that the NFA's edges read.
std::vector<Range> ranges_read(const Nfa& nfa);

}  // namespace kleene::detail
