// Alphabet compression; alphabet_partition.hpp explains it.
#include "theory/alphabet_partition.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "theory/limits.hpp"
#include "theory/words.hpp"

namespace kleene::detail {
namespace {

// Up to this size each letter gets a column. A table with more columns no longer fits a screen.
constexpr std::size_t max_textbook_letters = 16;

std::vector<Range> single_letters(const CharSet& set) {
  std::vector<Range> singles;
  for (const Range range : set.ranges()) {
    for (Symbol letter = range.first; letter <= range.last; ++letter) {
      singles.push_back({letter, letter});
    }
  }
  return singles;
}

bool is_small(const CharSet& sigma) { return to_letters(sigma).size() <= max_textbook_letters; }

// The ranges at whose edges Σ must be cut.
std::vector<Range> cuts_for(const CharSet& sigma, std::span<const CharSet> distinct) {
  if (is_small(sigma)) return single_letters(sigma);
  std::vector<Range> cuts;
  for (const CharSet& set : distinct)
    cuts.insert(cuts.end(), set.ranges().begin(), set.ranges().end());
  return cuts;
}

// Picks the letter that stands for its column in an example word.
Symbol most_readable_letter(const CharSet& set) {
  for (const Range preferred :
       {Range{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}, {' ', ' '}, {0xA1, last_code_point}}) {
    const auto range = std::ranges::lower_bound(set.ranges(), preferred.first, {}, &Range::last);
    if (range != set.ranges().end() && range->first <= preferred.last) {
      return std::max(range->first, preferred.first);
    }
  }
  return set.ranges().front().first;
}

}  // namespace

// Cuts Σ into ranges, and then groups the ranges into blocks. All ranges start in one block. Each
// set splits the blocks that it touches, by moving its own ranges to a new block for each old one.
// The final blocks are the columns.
AlphabetPartition::AlphabetPartition(const CharSet& sigma, std::span<const CharSet> distinct,
                                     const Work& work)
    : ranges_(sigma, cuts_for(sigma, distinct)) {
  StepBudget step_budget(work.max_moves(), "the labels have too many overlapping classes");
  std::vector<std::size_t> block_of(ranges_.size());
  std::size_t blocks = 1;
  for (const CharSet& set : distinct) {
    std::map<std::size_t, std::size_t> moved_to;
    for (const Letter range_index : ranges_in(set)) {
      step_budget.spend();
      block_of[range_index] =
          moved_to.try_emplace(block_of[range_index], blocks + moved_to.size()).first->second;
    }
    blocks += moved_to.size();
  }

  const bool column_per_letter = is_small(sigma);
  std::map<std::size_t, Letter> column_of_block;
  std::vector<std::vector<Range>> ranges;
  for (Letter range_index = 0; range_index < ranges_.size(); ++range_index) {
    const auto [entry, is_new] =
        column_of_block.try_emplace(column_per_letter ? range_index : block_of[range_index],
                                    static_cast<Letter>(ranges.size()));
    if (is_new) ranges.emplace_back();
    ranges[entry->second].push_back(ranges_[range_index]);
    column_of_range_.push_back(entry->second);
  }
  for (std::vector<Range>& column : ranges) sets_.emplace_back(std::move(column));
}

AlphabetPartition AlphabetPartition::of(std::initializer_list<const Automaton*> automata,
                                        const Work& work) {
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

Alphabet AlphabetPartition::alphabet() const {
  const CharSet numbers = sets_.empty() ? CharSet() : CharSet{{0, size() - 1}};
  return {numbers, single_letters(numbers)};
}

std::optional<Letter> AlphabetPartition::column_of(Symbol letter) const {
  const std::optional<Letter> range_index = ranges_.letter_of(letter);
  return range_index ? std::optional(column_of_range_[*range_index]) : std::nullopt;
}

std::vector<Letter> AlphabetPartition::ranges_in(const CharSet& set) const {
  std::vector<Letter> found;
  const std::span<const Range> all = ranges();
  for (const Range range : set.ranges()) {
    for (auto part = std::ranges::lower_bound(all, range.first, {}, &Range::first);
         part != all.end() && part->last <= range.last; ++part) {
      found.push_back(static_cast<Letter>(part - all.begin()));
    }
  }
  return found;
}

std::vector<Letter> AlphabetPartition::columns_in(const CharSet& set) const {
  std::vector<Letter> columns = ranges_in(set);
  for (Letter& range_index : columns) range_index = column_of_range_[range_index];
  std::sort(columns.begin(), columns.end());
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  return columns;
}

MoveLabel AlphabetPartition::label(Letter column) const {
  return MoveLabel(to_letters(sets_[column]));
}

std::string AlphabetPartition::example_word(std::span<const Letter> columns) const {
  std::vector<Symbol> letters;
  for (const Letter column : columns) letters.push_back(most_readable_letter(sets_[column]));
  return word_of(letters);
}

}  // namespace kleene::detail
