// Perl's bracket expressions:
//
//   bracket = "[" "^"? item+ "]"
//   item    = class | character ("-" character)?
//
// `\Q` and `\E` are no items. They may stand between any two tokens, and only switch quoting on and
// off. So `[\Qa\E-z]` is a range, and `[a\Q-\Ez]` is three characters.
#include "syntax/perl_bracket.hpp"

#include <cassert>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/perl_classes.hpp"

namespace kleene::detail {
namespace {

class BracketParser {
 public:
  BracketParser(Reader& reader, const PerlFlags& flags, std::size_t start)
      : reader_(&reader), flags_(&flags), start_(start) {}

  CharSet parse() {
    const bool negated = skip_operator("^");
    std::vector<Range> ranges;
    do {  // the first item is read unconditionally, so a `]` there is a literal
      reader_->add_bracket_item(parse_item(), ranges);
    } while (!skip_operator("]"));
    const CharSet set(std::move(ranges));
    return negated ? reader_->all() - set : reader_->all() & set;
  }

 private:
  // Moves to the next token, past \Q, \E and the blanks that (?xx) ignores. There must be one.
  void skip_to_token() {
    while (true) {
      if (reader_->skip("\\E")) {
        quoting_ = false;
      } else if (!quoting_ && reader_->skip("\\Q")) {
        quoting_ = true;
      } else if (quoting_ || !flags_->ignore_spaces_in_brackets ||
                 !reader_->skip_any({" ", "\t"})) {
        break;
      }
    }
    if (!reader_->at_end()) return;
    reader_->seek(start_ + 1);
    reader_->fail(start_, "unmatched [");
  }

  bool at_operator(std::string_view token) {
    skip_to_token();
    return !quoting_ && reader_->at(token);
  }

  bool skip_operator(std::string_view token) { return at_operator(token) && reader_->skip(token); }

  CharSet parse_item() {
    if (at_operator("[:")) {
      if (std::optional<CharSet> set = parse_posix_class(*reader_, *flags_)) return *set;
    }
    if (std::optional<CharSet> set = parse_escaped_class()) return *set;
    const std::size_t start = reader_->position();
    const Symbol first = parse_character();
    if (!skip_operator("-")) return literal(first, first);
    if (at_operator("]")) return literal(first, first) | literal('-', '-');
    if (parse_escaped_class()) reader_->fail(start, "a range cannot end in a character class");
    const Symbol last = parse_character();
    if (last < first) reader_->fail(start, "the range ends before it starts");
    return literal(first, last);
  }

  std::optional<CharSet> parse_escaped_class() {
    if (!skip_operator("\\")) return std::nullopt;
    const std::size_t start = reader_->position() - 1;
    std::optional<CharSet> set = parse_class_escape(*reader_, *flags_, start);
    if (!set) reader_->seek(start);
    return set;
  }

  Symbol parse_character() {
    if (!skip_operator("\\")) return reader_->take();
    return parse_character_escape(*reader_, reader_->position() - 1);
  }

  CharSet literal(Symbol first, Symbol last) {
    return perl_literal(*reader_, *flags_, {first, last});
  }

  Reader* reader_;
  const PerlFlags* flags_;
  std::size_t start_;
  bool quoting_ = false;  // between \Q and \E
};

}  // namespace

CharSet parse_perl_bracket(Reader& reader, const PerlFlags& flags, std::size_t start) {
  assert(reader.pattern()[start] == '[' && reader.position() == start + 1);
  return BracketParser(reader, flags, start).parse();
}

}  // namespace kleene::detail
