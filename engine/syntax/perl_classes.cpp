#include "syntax/perl_classes.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/posix_bracket.hpp"

namespace kleene::detail {
namespace {

CharSet category(std::string_view name) { return property_class(name).value_or(CharSet()); }

// Negation comes after case folding, so that (?i)\W matches no letter.
CharSet finished(const Reader& in, const PerlFlags& flags, const CharSet& set, bool negated) {
  const CharSet cased = in.cased(set, flags.ignore_case);
  return negated ? in.all() - cased : in.all() & cased;
}

CharSet parse_property(Reader& in, const PerlFlags& flags, std::size_t start, bool negated) {
  std::optional<std::string_view> name;
  if (in.skip("{")) {
    negated = negated != in.skip("^");
    name = in.take_until("}");
  } else if (is_ascii_letter(in.peek())) {
    name = in.rest().substr(0, 1);
    in.take();
  }
  if (!name) in.fail(start, "a property must read \\pL or \\p{Name}");
  std::optional<CharSet> set = property_class(*name);
  if (name == "Any") set = in.all();
  if (name == "L&") set = category("Lu") | category("Ll") | category("Lt");
  if (!set) in.fail(start, "unknown Unicode category or script");
  in.weigh(*set);  // the encoding may keep little of it
  return finished(in, flags, *set, negated);
}

std::optional<CharSet> shorthand(Symbol letter, bool unicode) {
  switch (letter) {
    case 'd': return unicode ? category("Nd") : CharSet{{'0', '9'}};
    case 'w': return bracket_class("word", unicode);
    case 's':
      return unicode ? category("Z") | CharSet{{'\t', '\r'}, {0x85, 0x85}}
                     : CharSet{{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};
    case 'h': return category("Zs") | CharSet{{'\t', '\t'}, {0x180E, 0x180E}};
    default: return std::nullopt;
  }
}

// After a backslash: the class that follows, if it is one.
std::optional<CharSet> parse_class_escape(Reader& in, const PerlFlags& flags, std::size_t start) {
  if (in.skip("p")) return parse_property(in, flags, start, false);
  if (in.skip("P")) return parse_property(in, flags, start, true);
  if (in.skip("V")) return in.all() - vertical_spaces();
  const Symbol letter = in.peek();
  if (!is_ascii_letter(letter)) return std::nullopt;
  const std::optional<CharSet> set = shorthand(letter | 0x20U, flags.unicode_classes);
  if (!set) return std::nullopt;
  in.take();
  return finished(in, flags, *set, letter < 'a');
}

// Moves past a number of at most `most_digits` digits.
std::optional<Symbol> take_digits(Reader& in, int base, std::size_t most_digits) {
  const std::string_view digits = in.rest().substr(0, most_digits);
  Symbol value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc()) return std::nullopt;
  in.seek(in.position() + static_cast<std::size_t>(end - digits.data()));
  return value;
}

Symbol parse_code(Reader& in, std::size_t start, int base, std::size_t bare_digits) {
  const bool braced = in.skip("{");
  const auto code = take_digits(in, base, braced ? std::string_view::npos : bare_digits);
  if (!code || (braced && !in.skip("}"))) in.fail(start, "malformed character code");
  if (!in.all().contains(*code)) in.fail(start, "the encoding has no character with this code");
  return *code;
}

// After a backslash: the single character that follows.
Symbol parse_character_escape(Reader& in, std::size_t start) {
  if (in.at_end()) in.fail(start, "trailing backslash");
  if (in.peek() >= '0' && in.peek() <= '7') return parse_code(in, start, 8, 3);
  const Symbol symbol = in.take();
  switch (symbol) {
    case 'a': return '\a';
    case 'b': return '\b';  // reached only in brackets
    case 'e': return 0x1B;
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'o': return parse_code(in, start, 8, 0);
    case 'x': return parse_code(in, start, 16, 2);
    case 'c': {
      if (in.peek() < ' ' || in.peek() >= last_ascii)
        in.fail(start, "\\c needs an ASCII character");
      const Symbol key = in.take();
      return (is_ascii_letter(key) ? key & ~0x20U : key) ^ 0x40U;
    }
    default:
      if (is_ascii_letter(symbol) || is_ascii_digit(symbol)) in.fail(start, "unknown escape");
      return symbol;
  }
}

// [:name:] or [:^name:], if that is next.
std::optional<CharSet> parse_class_name(Reader& in, const PerlFlags& flags) {
  const std::size_t start = in.position();
  if (!in.skip("[:")) return std::nullopt;
  const bool negated = in.skip("^");
  const std::size_t bracket = in.rest().find_first_of("[]");
  if (bracket == std::string_view::npos || !in.rest().substr(0, bracket + 1).ends_with(":]")) {
    in.seek(start);
    return std::nullopt;
  }
  const std::optional<std::string_view> name = in.take_until(":]");
  const std::optional<CharSet> set =
      name == "ascii" ? CharSet{{0, last_ascii}} : bracket_class(*name, flags.unicode_classes);
  if (!set) in.fail(start, "unknown character class name");
  return finished(in, flags, *set, negated);
}

Symbol parse_bracket_character(Reader& in) {
  const std::size_t start = in.position();
  return in.skip("\\") ? parse_character_escape(in, start) : in.take();
}

CharSet parse_bracket_item(Reader& in, const PerlFlags& flags) {
  const std::size_t start = in.position();
  if (std::optional<CharSet> set = parse_class_name(in, flags)) return *set;
  if (in.skip("\\Q")) {
    std::vector<Range> quoted;
    while (!in.at_end() && !in.skip("\\E")) in.gather(in.named(in.take()), quoted);
    return in.cased(CharSet(std::move(quoted)), flags.ignore_case);
  }
  if (in.skip("\\")) {
    if (std::optional<CharSet> set = parse_class_escape(in, flags, start)) return *set;
    in.seek(start);
  }
  const Symbol first = parse_bracket_character(in);
  Symbol last = first;
  if (!in.at("-]") && in.rest() != "-" && in.skip("-")) last = parse_bracket_character(in);
  if (last < first) in.fail(start, "the range ends before it starts");
  return finished(in, flags, in.named(Range{first, last}), false);
}

}  // namespace

CharSet vertical_spaces() { return {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}; }

CharSet parse_perl_escape(Reader& reader, const PerlFlags& flags, std::size_t start) {
  if (std::optional<CharSet> set = parse_class_escape(reader, flags, start)) return *set;
  return reader.cased(reader.named(parse_character_escape(reader, start)), flags.ignore_case);
}

CharSet parse_perl_bracket(Reader& reader, const PerlFlags& flags, std::size_t start) {
  const bool negated = reader.skip("^");
  std::vector<Range> ranges;
  for (bool first = true; first || !reader.skip("]"); first = false) {
    if (reader.at_end()) {
      reader.seek(start + 1);
      reader.fail(start, "unmatched [");
    }
    reader.gather(parse_bracket_item(reader, flags), ranges);
  }
  const CharSet set(std::move(ranges));
  return negated ? reader.all() - set : set;
}

}  // namespace kleene::detail
