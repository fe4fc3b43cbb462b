// POSIX bracket expressions, with GNU grep's errors. A backslash in them is an ordinary character.
#include "syntax/posix_bracket.hpp"

#include <cassert>
#include <string>
#include <utility>
#include <vector>

namespace kleene::detail {
namespace {

[[noreturn]] void fail_unmatched(Reader& reader, std::size_t start) {
  reader.seek(start + 1);
  reader.fail(start, "unmatched [");
}

// The rest of [:name:]. When ignoring case, GNU grep takes upper and lower to mean any letter.
CharSet parse_class_name(Reader& reader, std::size_t start) {
  std::optional<std::string_view> name = reader.take_until(":]");
  if (!name) fail_unmatched(reader, start);
  if (reader.options().ignore_case && (name == "upper" || name == "lower")) name = "alpha";
  const std::optional<CharSet> set = bracket_class(*name, word_rule(reader.options()));
  if (!set || name == "word") reader.fail(start, "unknown character class name");
  return *set;
}

// A character: bare, as the collating element [.x.], or as the equivalence class [=x=].
Symbol parse_character(Reader& reader, std::size_t bracket_start) {
  const std::size_t start = reader.position();
  const std::string_view closing = reader.skip("[.") ? ".]" : reader.skip("[=") ? "=]" : "";
  if (reader.at_end()) fail_unmatched(reader, bracket_start);
  const Symbol symbol = reader.take();
  if (reader.skip(closing)) return symbol;  // always, for a bare character
  if (!reader.take_until(closing)) fail_unmatched(reader, start);
  reader.fail(start, "a collating element must be a single character");
}

bool at_range_dash(const Reader& reader) { return reader.at("-") && !reader.at("-]"); }

CharSet parse_item(Reader& reader, std::size_t bracket_start) {
  const std::size_t start = reader.position();
  CharSet set;
  if (reader.skip("[:")) {
    set = parse_class_name(reader, start);
  } else {
    const Symbol first = parse_character(reader, bracket_start);
    Symbol last = first;
    if (at_range_dash(reader)) {
      reader.skip("-");
      if (reader.at("[:")) reader.fail(start, "a range cannot end in a character class");
      last = parse_character(reader, bracket_start);
      if (last < first) reader.fail(start, "the range ends before it starts");
    }
    set = reader.fold_case(reader.literal_set(Range{first, last}), reader.options().ignore_case);
  }
  if (at_range_dash(reader) && reader.rest() != "-") {
    reader.fail(reader.position(), "a range cannot start at a class or at another range");
  }
  return set;
}

// `[:space:]` is a legal set of six characters, but is surely a mistake for `[[:space:]]`.
bool looks_like_bare_class(std::string_view items) {
  return items.starts_with(':') && items.ends_with(':') &&
         items.find_first_not_of(':') != std::string_view::npos &&
         items.find_first_of("-[") == std::string_view::npos;
}

}  // namespace

std::optional<CharSet> bracket_class(std::string_view name, WordRule words) {
  if (name == "word") return word_class(words);
  return posix_class(name, words == WordRule::ascii ? last_ascii : last_code_point);
}

CharSet parse_posix_bracket(Reader& reader, std::size_t start) {
  assert(reader.pattern()[start] == '[' && reader.position() == start + 1);
  const bool negated = reader.skip("^");
  const std::size_t first_item = reader.position();
  std::vector<Range> ranges;
  do {  // the first item is read unconditionally, so a `]` there is a literal
    reader.add_bracket_item(parse_item(reader, start), ranges);
  } while (!reader.skip("]"));
  const CharSet set(std::move(ranges));

  const auto items = reader.pattern().substr(first_item, reader.position() - 1 - first_item);
  if (looks_like_bare_class(items)) {
    reader.fail(start, "a character class needs two pairs of brackets, as in [[:space:]]");
  }
  return negated ? reader.all() - set : set;
}

}  // namespace kleene::detail
