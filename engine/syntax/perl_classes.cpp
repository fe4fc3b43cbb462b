// Perl's escapes and named classes. See perl_classes.hpp.
//
// When case is ignored, RE2 adds the other cases to a named class, and PCRE2 does not. The classes
// that RE2 has follow RE2, and the others follow PCRE2.
#include "syntax/perl_classes.hpp"

#include <cassert>
#include <charconv>
#include <string_view>

#include "syntax/posix_bracket.hpp"

namespace kleene::detail {
namespace {

// Negation comes after case folding, so that (?i)\W matches no letter.
CharSet negate_if(bool negated, const CharSet& set, const Reader& reader) {
  return negated ? reader.all() - set : reader.all() & set;
}

// PCRE2 allows these just inside braces.
void skip_blanks(Reader& reader) {
  while (reader.skip_any({" ", "\t"})) continue;
}

// The rest of \pL, \p{Greek}, \p{^Greek} or \p{sc=Greek}.
CharSet parse_property(Reader& reader, const PerlFlags& flags, std::size_t start, bool negated) {
  std::optional<std::string_view> name;
  if (reader.skip("{")) {
    skip_blanks(reader);
    negated = negated != reader.skip("^");
    name = reader.take_until("}");
  } else if (is_ascii_letter(reader.peek())) {
    name = reader.rest().substr(0, 1);
    reader.take();
  }
  if (!name) reader.fail(start, "a property must read \\pL or \\p{Name}");
  const std::optional<Property> property = find_property(*name);
  if (!property) reader.fail(start, "unknown Unicode category, script or property");
  reader.add_weight_of(
      property->members);  // building it costs this much, even if bytes keep little
  const bool folds = flags.ignore_case && property->is_category_or_script;
  return negate_if(negated, reader.fold_case(property->members, folds), reader);
}

// The members of [:name:]. Returns nothing for an unknown name.
std::optional<CharSet> posix_members(std::string_view name, const Reader& reader,
                                     const PerlFlags& flags) {
  if (!flags.unicode_classes) {
    const std::optional<CharSet> set =
        name == "ascii" ? CharSet{{0, last_ascii}} : bracket_class(name, WordRule::ascii);
    return set ? std::optional(reader.fold_case(*set, flags.ignore_case)) : std::nullopt;
  }
  if (flags.ignore_case && (name == "lower" || name == "upper")) return property_class("L&");
  return name == "ascii" ? CharSet{{0, last_ascii}} : ucp_class(name);
}

// The class of \d, \w, \s or \h.
std::optional<CharSet> shorthand(Symbol letter, const Reader& reader, const PerlFlags& flags) {
  switch (letter) {
    case 'd': return posix_members("digit", reader, flags);
    case 'w': return posix_members("word", reader, flags);
    case 's':  // RE2 leaves out the vertical tab
      return flags.unicode_classes ? ucp_class("space")
                                   : CharSet{{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
    case 'h': return ucp_class("blank");
    default: return std::nullopt;
  }
}

// Moves past a character code of at most `max_digits` digits.
std::optional<Symbol> take_digits(Reader& reader, int base, std::size_t max_digits) {
  const std::string_view digits = reader.rest().substr(0, max_digits);
  Symbol value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc()) return std::nullopt;
  reader.seek(reader.position() + static_cast<std::size_t>(end - digits.data()));
  return value;
}

// Moves past a character code of any length, and the `}` after it.
std::optional<Symbol> take_digits_and_brace(Reader& reader, int base) {
  skip_blanks(reader);
  const std::optional<Symbol> code = take_digits(reader, base, std::string_view::npos);
  skip_blanks(reader);
  return code && reader.skip("}") ? code : std::nullopt;
}

Symbol checked_code(std::optional<Symbol> code, const Reader& reader, std::size_t start) {
  if (!code) reader.fail(start, "malformed character code");
  if (!reader.all().contains(*code))
    reader.fail(start, "the encoding has no character with this code");
  return *code;
}

// A character code: any number of digits in braces, or up to `bare_digits` without them.
Symbol parse_code(Reader& reader, std::size_t start, int base, std::size_t bare_digits) {
  return checked_code(reader.skip("{") ? take_digits_and_brace(reader, base)
                                       : take_digits(reader, base, bare_digits),
                      reader, start);
}

// The rest of \N{U+20AC}.
Symbol parse_code_point(Reader& reader, std::size_t start) {
  if (!reader.skip("{")) reader.fail(start, "\\N cannot stand in brackets");
  skip_blanks(reader);
  if (!reader.skip("U+")) {
    reader.take_until("}");
    reader.refuse(start, "the names of characters are");
  }
  const std::optional<Symbol> code = take_digits_and_brace(reader, 16);
  if (reader.options().encoding != Encoding::utf8)
    reader.refuse(start, "\\N{U+...} outside UTF-8 is");
  return checked_code(code, reader, start);
}

// After a backslash, skips the N of "any character but LF". A brace after that N may open a count,
// but with a letter in it, it names a character.
bool skip_not_newline(Reader& reader) {
  const std::size_t start = reader.position();
  if (!reader.skip("N")) return false;
  bool names_character = false;
  if (reader.skip("{")) {
    skip_blanks(reader);
    names_character = is_ascii_letter(reader.peek());
  }
  reader.seek(names_character ? start : start + 1);
  return !names_character;
}

}  // namespace

CharSet parse_perl_escape(Reader& reader, const PerlFlags& flags, std::size_t start) {
  assert(reader.pattern()[start] == '\\' && reader.position() == start + 1);
  if (skip_not_newline(reader)) return reader.all() - CharSet::of('\n');
  if (std::optional<CharSet> set = parse_class_escape(reader, flags, start)) return *set;
  const Symbol symbol = parse_character_escape(reader, start);
  return perl_literal(reader, flags, {symbol, symbol});
}

std::optional<CharSet> parse_class_escape(Reader& reader, const PerlFlags& flags,
                                          std::size_t start) {
  if (reader.skip("p")) return parse_property(reader, flags, start, false);
  if (reader.skip("P")) return parse_property(reader, flags, start, true);
  if (reader.skip("V")) return reader.all() - vertical_spaces();
  const Symbol letter = reader.peek();
  if (!is_ascii_letter(letter)) return std::nullopt;
  const std::optional<CharSet> set = shorthand(letter | 0x20U, reader, flags);
  if (!set) return std::nullopt;
  reader.take();
  return negate_if(letter < 'a', *set, reader);  // a capital negates the class
}

Symbol parse_character_escape(Reader& reader, std::size_t start) {
  if (reader.at_end()) reader.fail(start, "trailing backslash");
  if (reader.peek() >= '0' && reader.peek() <= '7') return parse_code(reader, start, 8, 3);
  const Symbol symbol = reader.take();
  switch (symbol) {
    case 'a': return '\a';
    case 'b': return '\b';  // reached only in brackets, as \8 and \9 are
    case 'e': return 0x1B;
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'o': return parse_code(reader, start, 8, 0);
    case 'x': return parse_code(reader, start, 16, 2);
    case 'N': return parse_code_point(reader, start);
    case 'c': {  // \cX is Control-X: the capital's code with bit 6 flipped
      if (reader.peek() < ' ' || reader.peek() >= last_ascii)
        reader.fail(start, "\\c needs an ASCII character");
      const Symbol key = reader.take();
      return (is_ascii_letter(key) ? key & ~0x20U : key) ^ 0x40U;
    }
    case 'u':
    case 'U': reader.fail(start, "unknown escape; write a code point as \\x{20AC}");
    default:
      if (is_ascii_letter(symbol)) reader.fail(start, "unknown escape");
      return symbol;
  }
}

std::optional<CharSet> parse_posix_class(Reader& reader, const PerlFlags& flags) {
  const std::size_t start = reader.position();
  if (!reader.skip("[:")) return std::nullopt;
  const bool negated = reader.skip("^");
  const std::size_t bracket = reader.rest().find_first_of("[]");
  if (bracket == std::string_view::npos || !reader.rest().substr(0, bracket + 1).ends_with(":]")) {
    reader.seek(start);
    return std::nullopt;
  }
  const std::optional<CharSet> set = posix_members(*reader.take_until(":]"), reader, flags);
  if (!set) reader.fail(start, "unknown character class name");
  return negate_if(negated, *set, reader);
}

CharSet perl_literal(Reader& reader, const PerlFlags& flags, Range range) {
  const CharSet written = reader.literal_set(range);
  // Under (*UCP), bytes are Latin-1, which has letters with case beyond ASCII.
  if (flags.ignore_case && flags.unicode_classes && reader.options().encoding == Encoding::bytes)
    return with_all_cases(written, CaseRule::folding) & reader.all();
  return reader.fold_case(written, flags.ignore_case);
}

CharSet vertical_spaces() { return {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}; }

}  // namespace kleene::detail
