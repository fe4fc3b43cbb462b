// Perl's escapes and bracket expressions. Each `start` is where the construct began, for errors.
#include "syntax/perl_classes.hpp"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/posix_bracket.hpp"

namespace kleene::detail {
namespace {

// Negation comes after case folding, so that (?i)\W matches no letter.
CharSet fold_and_negate(const Reader& reader, const PerlFlags& flags, const CharSet& set,
                        bool negated) {
  const CharSet folded = reader.fold_case(set, flags.ignore_case);
  return negated ? reader.all() - folded : reader.all() & folded;
}

// The rest of \pL, \p{Greek} or \p{^Greek}.
CharSet parse_property(Reader& reader, const PerlFlags& flags, std::size_t start, bool negated) {
  std::optional<std::string_view> name;
  if (reader.skip("{")) {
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
      property->members);  // building it costs this much, even if bytes keep little of it
  return fold_and_negate(reader, flags, property->members, negated);
}

// The class of \d, \w, \s or \h.
std::optional<CharSet> shorthand(Symbol letter, bool unicode) {
  switch (letter) {
    case 'd': return unicode ? property_class("Nd") : CharSet{{'0', '9'}};
    case 'w': return word_class(unicode ? WordRule::unicode : WordRule::ascii);
    case 's':
      return unicode ? property_class("Z") | CharSet{{'\t', '\r'}, {0x85, 0x85}}
                     : CharSet{{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
    case 'h': return property_class("Zs") | CharSet{{'\t', '\t'}, {0x180E, 0x180E}};
    default: return std::nullopt;
  }
}

// After a backslash, reads a class escape if one is next. A capital letter negates the class.
std::optional<CharSet> parse_class_escape(Reader& reader, const PerlFlags& flags,
                                          std::size_t start) {
  if (reader.skip("p")) return parse_property(reader, flags, start, false);
  if (reader.skip("P")) return parse_property(reader, flags, start, true);
  if (reader.skip("V")) return reader.all() - vertical_spaces();
  const Symbol letter = reader.peek();
  if (!is_ascii_letter(letter)) return std::nullopt;
  const std::optional<CharSet> set = shorthand(letter | 0x20U, flags.unicode_classes);
  if (!set) return std::nullopt;
  reader.take();
  return fold_and_negate(reader, flags, *set, letter < 'a');
}

// Moves past a number of at most `max_digits` digits.
std::optional<Symbol> take_digits(Reader& reader, int base, std::size_t max_digits) {
  const std::string_view digits = reader.rest().substr(0, max_digits);
  Symbol value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc()) return std::nullopt;
  reader.seek(reader.position() + static_cast<std::size_t>(end - digits.data()));
  return value;
}

// A character code: any number of digits in braces, or up to `bare_digits` without them.
Symbol parse_code(Reader& reader, std::size_t start, int base, std::size_t bare_digits) {
  const bool braced = reader.skip("{");
  const auto code = take_digits(reader, base, braced ? std::string_view::npos : bare_digits);
  if (!code || (braced && !reader.skip("}"))) reader.fail(start, "malformed character code");
  if (!reader.all().contains(*code))
    reader.fail(start, "the encoding has no character with this code");
  return *code;
}

// After a backslash, reads an escape that stands for one character.
Symbol parse_character_escape(Reader& reader, std::size_t start) {
  if (reader.at_end()) reader.fail(start, "trailing backslash");
  if (reader.peek() >= '0' && reader.peek() <= '7') return parse_code(reader, start, 8, 3);
  const Symbol symbol = reader.take();
  switch (symbol) {
    case 'a': return '\a';
    case 'b': return '\b';  // reached only in brackets
    case 'e': return 0x1B;
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'o': return parse_code(reader, start, 8, 0);
    case 'x': return parse_code(reader, start, 16, 2);
    case 'c': {  // \cX is Control-X: the capital's code with bit 6 flipped
      if (reader.peek() < ' ' || reader.peek() >= last_ascii)
        reader.fail(start, "\\c needs an ASCII character");
      const Symbol key = reader.take();
      return (is_ascii_letter(key) ? key & ~0x20U : key) ^ 0x40U;
    }
    default:
      if (is_ascii_letter(symbol) || is_ascii_digit(symbol)) reader.fail(start, "unknown escape");
      return symbol;
  }
}

// [:name:] or [:^name:], if that is next.
std::optional<CharSet> parse_class_name(Reader& reader, const PerlFlags& flags) {
  const std::size_t start = reader.position();
  if (!reader.skip("[:")) return std::nullopt;
  const bool negated = reader.skip("^");
  const std::size_t bracket = reader.rest().find_first_of("[]");
  if (bracket == std::string_view::npos || !reader.rest().substr(0, bracket + 1).ends_with(":]")) {
    reader.seek(start);
    return std::nullopt;
  }
  const std::optional<std::string_view> name = reader.take_until(":]");
  const std::optional<CharSet> set =
      name == "ascii"
          ? CharSet{{0, last_ascii}}
          : bracket_class(*name, flags.unicode_classes ? WordRule::unicode : WordRule::ascii);
  if (!set) reader.fail(start, "unknown character class name");
  return fold_and_negate(reader, flags, *set, negated);
}

Symbol parse_bracket_character(Reader& reader) {
  const std::size_t start = reader.position();
  return reader.skip("\\") ? parse_character_escape(reader, start) : reader.take();
}

// One item of a bracket expression: a named class, \Q...\E, a class escape, a character or a range.
CharSet parse_bracket_item(Reader& reader, const PerlFlags& flags) {
  const std::size_t start = reader.position();
  if (std::optional<CharSet> set = parse_class_name(reader, flags)) return *set;
  if (reader.skip("\\Q")) {
    std::vector<Range> quoted;
    while (!reader.at_end() && !reader.skip("\\E"))
      reader.add_bracket_item(reader.literal_set(reader.take()), quoted);
    return reader.fold_case(CharSet(std::move(quoted)), flags.ignore_case);
  }
  if (reader.skip("\\")) {
    if (std::optional<CharSet> set = parse_class_escape(reader, flags, start)) return *set;
    reader.seek(start);
  }
  const Symbol first = parse_bracket_character(reader);
  Symbol last = first;
  if (!reader.at("-]") && reader.rest() != "-" && reader.skip("-"))
    last = parse_bracket_character(reader);
  if (last < first) reader.fail(start, "the range ends before it starts");
  return fold_and_negate(reader, flags, reader.literal_set(Range{first, last}), false);
}

}  // namespace

CharSet vertical_spaces() { return {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}; }

CharSet parse_perl_escape(Reader& reader, const PerlFlags& flags, std::size_t start) {
  assert(reader.pattern()[start] == '\\' && reader.position() == start + 1);
  if (std::optional<CharSet> set = parse_class_escape(reader, flags, start)) return *set;
  return reader.fold_case(reader.literal_set(parse_character_escape(reader, start)),
                          flags.ignore_case);
}

CharSet parse_perl_bracket(Reader& reader, const PerlFlags& flags, std::size_t start) {
  assert(reader.pattern()[start] == '[' && reader.position() == start + 1);
  const bool negated = reader.skip("^");
  std::vector<Range> ranges;
  // A `]` in the first place is a literal.
  for (bool first = true; first || !reader.skip("]"); first = false) {
    if (reader.at_end()) {
      reader.seek(start + 1);
      reader.fail(start, "unmatched [");
    }
    reader.add_bracket_item(parse_bracket_item(reader, flags), ranges);
  }
  const CharSet set(std::move(ranges));
  return negated ? reader.all() - set : set;
}

}  // namespace kleene::detail
