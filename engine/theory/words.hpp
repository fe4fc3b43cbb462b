// Converts between the public letters and UTF-8 words, and the engine's CharSet and Symbol.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/letters.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

CharSet to_set(const Letters& letters);
Letters to_letters(const CharSet& set);

/// Throws Error if the word is not valid UTF-8.
std::vector<Symbol> symbols_of(std::string_view word);
std::string word_of(std::span<const Symbol> symbols);

/// A word for people to read: ε if it is empty, and with spaces and special characters escaped.
inline std::string display_word(std::string_view word) { return MoveLabel(word).text(); }

/// Throws the Error for a letter that is not in the alphabet.
[[noreturn]] void refuse_letter(Symbol letter);

}  // namespace kleene::detail
