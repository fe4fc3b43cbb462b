// Converts letters and words; see words.hpp.
#include "theory/words.hpp"

#include <utility>

#include "kleene/error.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {

CharSet to_set(const Letters& letters) {
  std::vector<Range> ranges;
  for (const auto [first, last] : letters.ranges()) ranges.push_back({first, last});
  return CharSet(std::move(ranges));
}

Letters to_letters(const CharSet& set) {
  Letters letters;
  for (const auto [first, last] : set.ranges()) letters.add({first, last});
  return letters;
}

std::vector<Symbol> symbols_of(std::string_view word) {
  std::vector<Symbol> symbols;
  for (std::size_t at = 0; at < word.size();) {
    const Decoded letter = decode_utf8(word, at);
    if (!letter.valid()) throw Error(ErrorKind::syntax, "a word is not valid UTF-8");
    symbols.push_back(letter.symbol);
    at += letter.length;
  }
  return symbols;
}

std::string word_of(std::span<const Symbol> symbols) {
  std::string word;
  for (const Symbol symbol : symbols) append_utf8(word, symbol);
  return word;
}

void refuse_letter(Symbol letter) {
  throw Error(ErrorKind::syntax,
              "the letter " + display_word(word_of({&letter, 1})) + " is not in the alphabet");
}

}  // namespace kleene::detail
