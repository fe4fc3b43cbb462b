// Cuts a set of symbols into letters; see alphabet.hpp.
#include "automata/alphabet.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace kleene::detail {

Alphabet::Alphabet(const CharSet& symbols, std::span<const Range> distinct) {
  // A cut is a symbol at which a new letter must start. Automata over bytes repeat the same few
  // cuts thousands of times, so those duplicates are dropped before sorting.
  std::array<bool, last_byte + 2> is_small_cut{};
  std::vector<Symbol> cuts;
  for (const Range range : distinct) {
    assert(range.first <= range.last);
    for (const Symbol cut : {range.first, range.last + 1}) {
      if (cut < is_small_cut.size() && std::exchange(is_small_cut[cut], true)) continue;
      cuts.push_back(cut);
    }
  }
  std::ranges::sort(cuts);

  for (Range rest : symbols.ranges()) {
    for (auto cut = std::ranges::upper_bound(cuts, rest.first);
         cut != cuts.end() && *cut <= rest.last; ++cut) {
      if (*cut > rest.first) letters_.push_back({rest.first, *cut - 1});
      rest.first = *cut;
    }
    letters_.push_back(rest);
  }
}

std::optional<Letter> Alphabet::letter_of(Symbol symbol) const {
  const auto range = std::ranges::lower_bound(letters_, symbol, {}, &Range::last);
  if (range == letters_.end() || range->first > symbol) return std::nullopt;
  return static_cast<Letter>(range - letters_.begin());
}

std::vector<Range> ranges_read(const Nfa& nfa) {
  std::vector<Range> ranges;
  for (const Edge& edge : nfa.all_edges()) {
    if (edge.kind == Edge::Kind::letters) ranges.push_back(edge.range);
  }
  return ranges;
}

}  // namespace kleene::detail
