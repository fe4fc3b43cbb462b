// Unicode's named classes (properties, POSIX classes and word characters) and case folding.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "unicode/char_set.hpp"

namespace kleene::detail {

/// Every code point that UTF-8 can encode.
CharSet all_code_points();

struct Property {
  CharSet members;
  bool is_category_or_script = false;
};

/// What stands between the braces of `\p{…}`: a category (`Lu`, `Letter`), a script (`Greek`), a
/// binary property (`Emoji`), or a property with a value (`scx=Grek`, `Emoji:No`). Case, white
/// space, hyphens, underscores and a leading `Is` do not count. Returns nothing if it is unknown.
std::optional<Property> find_property(std::string_view expression);

/// The members of a property that is known to exist.
CharSet property_class(std::string_view expression);

/// The members of a POSIX class (`alpha`) up to `last`. Returns nothing for an unknown name.
std::optional<CharSet> posix_class(std::string_view name, Symbol last = last_code_point);

/// A POSIX class as Perl syntax reads it under `(*UCP)`. Returns nothing for an unknown name.
std::optional<CharSet> ucp_class(std::string_view name);

/// Which characters make up words. Each rule takes those of the rule before it, and more.
enum class WordRule : std::uint8_t {
  ascii,
  posix,    ///< Letters, digits and the underscore, as in GNU grep.
  unicode,  ///< Also combining marks, connectors such as ‿, and the joiners, as in UTS #18.
};

CharSet word_class(WordRule rule);
bool is_word_character(Symbol symbol, WordRule rule);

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
