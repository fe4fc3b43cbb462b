// Unicode's named classes (categories, scripts and POSIX classes) and case folding.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "unicode/char_set.hpp"

namespace kleene::detail {

/// Every code point that UTF-8 can encode.
CharSet all_code_points();

/// A general category (`Lu`, `L`) or a script (`Greek`). Returns nothing for an unknown name.
std::optional<CharSet> property_class(std::string_view name);

/// The members of a POSIX class (`alpha`) up to `last`. Returns nothing for an unknown name.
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

/// Which letters count as equal when case is ignored.
enum class CaseRule : std::uint8_t {
  ascii,
  folding,    ///< Unicode's simple case folding, as in RE2 and PCRE: k goes with the Kelvin sign.
  uppercase,  ///< Having the same upper case, as in GNU grep: i goes with the dotless ı.
};

/// The set together with every other case of its letters.
CharSet with_all_cases(const CharSet& set, CaseRule rule);

/// A representative that is the same for all cases of a letter. It is the small ASCII letter if
/// one is among them, and otherwise the lowest code point.
Symbol canonical_case(Symbol letter, CaseRule rule);

}  // namespace kleene::detail
