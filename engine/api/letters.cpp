// Sets of letters, and the labels made of them; see kleene/letters.hpp.
#include <algorithm>
#include <utility>

#include "kleene/error.hpp"
#include "kleene/letters.hpp"
#include "theory/words.hpp"
#include "unicode/utf8.hpp"

namespace kleene {

Letters::Letters(std::string_view word) {
  for (const detail::Symbol symbol : detail::symbols_of(word)) add({symbol, symbol});
}

Letters Letters::all() {
  Letters letters;
  letters.add({0, detail::last_code_point});
  return letters;
}

void Letters::add(Range range) {
  // Merges a range with all known ranges that it overlaps or touches.
  const auto insert = [&](char32_t first, char32_t last) {
    if (first > last) return;
    const auto begin = std::partition_point(ranges_.begin(), ranges_.end(),
                                            [&](Range known) { return known.last + 1 < first; });
    const auto end = std::partition_point(begin, ranges_.end(),
                                          [&](Range known) { return known.first <= last + 1; });
    if (begin == end) {
      ranges_.insert(begin, {first, last});
      return;
    }
    *begin = {std::min(first, begin->first), std::max(last, (end - 1)->last)};
    ranges_.erase(begin + 1, end);
  };
  // The parts below and above the surrogates, which are not characters.
  insert(range.first, std::min<char32_t>(range.last, detail::surrogates.first - 1));
  insert(std::max<char32_t>(range.first, detail::surrogates.last + 1),
         std::min<char32_t>(range.last, detail::last_code_point));
}

void Letters::add(const Letters& other) {
  for (const Range range : other.ranges_) add(range);
}

Letters Letters::without(const Letters& other) const {
  return detail::to_letters(detail::to_set(*this) - detail::to_set(other));
}

std::size_t Letters::size() const {
  std::size_t count = 0;
  for (const Range range : ranges_) count += range.last - range.first + 1;
  return count;
}

std::vector<std::string> Letters::each() const {
  std::vector<std::string> words;
  for (const Range range : ranges_) {
    for (char32_t letter = range.first; letter <= range.last; ++letter) {
      detail::append_utf8(words.emplace_back(), letter);
    }
  }
  return words;
}

MoveLabel::MoveLabel(std::string_view word) : word_(word), letters_(word) {}

MoveLabel::MoveLabel(Letters choice) : letters_(std::move(choice)) {
  if (letters_.empty()) throw Error(ErrorKind::syntax, "a class needs at least one letter");
  if (letters_.size() == 1) word_ = letters_.each().front();
}

}  // namespace kleene
