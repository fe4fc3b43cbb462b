#include "theory/columns.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "theory/limits.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

// A table with more columns no longer fits a screen.
constexpr std::size_t textbook_alphabet = 16;

std::vector<Range> single_letters(const CharSet& set) {
  std::vector<Range> singles;
  for (const Range range : set.ranges()) {
    for (Symbol letter = range.first; letter <= range.last; ++letter) {
      singles.push_back({letter, letter});
    }
  }
  return singles;
}

bool is_small(const CharSet& sigma) { return to_letters(sigma).size() <= textbook_alphabet; }

std::vector<Range> cuts_for(const CharSet& sigma, std::span<const CharSet> distinct) {
  if (is_small(sigma)) return single_letters(sigma);
  std::vector<Range> cuts;
  for (const CharSet& set : distinct)
    cuts.insert(cuts.end(), set.ranges().begin(), set.ranges().end());
  return cuts;
}

Symbol easiest_letter(const CharSet& set) {
  for (const Range liked :
       {Range{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}, {' ', ' '}, {0xA1, last_code_point}}) {
    const auto range = std::ranges::lower_bound(set.ranges(), liked.first, {}, &Range::last);
    if (range != set.ranges().end() && range->first <= liked.last) {
      return std::max(range->first, liked.first);
    }
  }
  return set.ranges().front().first;
}

}  // namespace

// Each set moves its pieces out of their blocks, into a new block for each old one.
Columns::Columns(const CharSet& sigma, std::span<const CharSet> distinct, const Work& work)
    : pieces_(sigma, cuts_for(sigma, distinct)) {
  StepBudget effort(work.max_moves(), "the labels have too many overlapping classes");
  std::vector<std::size_t> block_of(pieces_.size());
  std::size_t blocks = 1;
  for (const CharSet& set : distinct) {
    std::map<std::size_t, std::size_t> moved_to;
    for (const Letter piece : pieces_in(set)) {
      effort.spend();
      block_of[piece] =
          moved_to.try_emplace(block_of[piece], blocks + moved_to.size()).first->second;
    }
    blocks += moved_to.size();
  }

  const bool one_each = is_small(sigma);
  std::map<std::size_t, Letter> column_of_block;
  std::vector<std::vector<Range>> ranges;
  for (Letter piece = 0; piece < pieces_.size(); ++piece) {
    const auto [entry, is_new] = column_of_block.try_emplace(one_each ? piece : block_of[piece],
                                                             static_cast<Letter>(ranges.size()));
    if (is_new) ranges.emplace_back();
    ranges[entry->second].push_back(pieces_[piece]);
    column_of_piece_.push_back(entry->second);
  }
  for (std::vector<Range>& column : ranges) sets_.emplace_back(std::move(column));
}

Columns Columns::of(std::initializer_list<const Automaton*> automata, const Work& work) {
  CharSet sigma;
  Letters in_words;
  std::vector<CharSet> distinct;
  for (const Automaton* automaton : automata) {
    sigma |= to_set(automaton->alphabet());
    for (const MoveLabel& label : automaton->labels()) {
      if (label.is_class()) {
        distinct.push_back(to_set(label.letters()));
      } else {
        in_words.add(label.letters());
      }
    }
  }
  for (const Range single : single_letters(to_set(in_words))) distinct.push_back(CharSet{single});
  return {sigma, distinct, work};
}

Alphabet Columns::alphabet() const {
  const CharSet numbers = sets_.empty() ? CharSet() : CharSet{{0, size() - 1}};
  return {numbers, single_letters(numbers)};
}

std::optional<Letter> Columns::column_of(Symbol letter) const {
  const std::optional<Letter> piece = pieces_.letter_of(letter);
  return piece ? std::optional(column_of_piece_[*piece]) : std::nullopt;
}

std::vector<Letter> Columns::pieces_in(const CharSet& set) const {
  std::vector<Letter> found;
  const std::span<const Range> all = pieces();
  for (const Range range : set.ranges()) {
    for (auto piece = std::ranges::lower_bound(all, range.first, {}, &Range::first);
         piece != all.end() && piece->last <= range.last; ++piece) {
      found.push_back(static_cast<Letter>(piece - all.begin()));
    }
  }
  return found;
}

std::vector<Letter> Columns::columns_in(const CharSet& set) const {
  std::vector<Letter> columns = pieces_in(set);
  for (Letter& piece : columns) piece = column_of_piece_[piece];
  std::sort(columns.begin(), columns.end());
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  return columns;
}

MoveLabel Columns::label(Letter column) const { return MoveLabel(to_letters(sets_[column])); }

std::string Columns::spell(std::span<const Letter> columns) const {
  std::vector<Symbol> letters;
  for (const Letter column : columns) letters.push_back(easiest_letter(sets_[column]));
  return word_of(letters);
}

}  // namespace kleene::detail
