// Named classes and letter case.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "unicode/char_set.hpp"

namespace kleene::detail {

/// Every code point that UTF-8 can encode.
CharSet all_code_points();

/// A general category (`Lu`, `L`) or a script (`Greek`).
std::optional<CharSet> property_class(std::string_view name);

/// The members of a bracket class (`alpha`) up to `last`.
std::optional<CharSet> posix_class(std::string_view name, Symbol last = last_code_point);

/// The letters and digits up to `last`, and the underscore.
CharSet word_class(Symbol last = last_code_point);
bool is_word_character(Symbol symbol);

constexpr bool is_ascii_digit(Symbol symbol) { return symbol >= '0' && symbol <= '9'; }
constexpr bool is_ascii_letter(Symbol symbol) {
  return (symbol | 0x20U) >= 'a' && (symbol | 0x20U) <= 'z';
}
constexpr bool is_ascii_word(Symbol symbol) {
  return is_ascii_letter(symbol) || is_ascii_digit(symbol) || symbol == '_';
}

/// Which letters are the same but for case.
enum class CaseRule : std::uint8_t {
  ascii,
  folding,    ///< Unicode's simple case folding, as in RE2 and PCRE: k goes with the Kelvin sign.
  uppercase,  ///< Having the same upper case, as in GNU grep: i goes with the dotless ı.
};

CharSet with_all_cases(const CharSet& set, CaseRule rule);

/// One member of the letter's cases, the same for all of them; the small letter in ASCII.
Symbol canonical_case(Symbol letter, CaseRule rule);

}  // namespace kleene::detail
