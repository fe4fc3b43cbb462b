// See perl_references.hpp.
#include "syntax/perl_references.hpp"

#include <map>
#include <string>

#include "syntax/walk.hpp"

namespace kleene::detail {

std::optional<Ast> PerlReferences::parse_escape(std::size_t start, bool ignore_case) {
  if (const std::optional<std::uint32_t> number = take_plain_number()) {
    reader_->require_back_references(start);
    return add({.number = *number}, start, ignore_case);
  }
  if (reader_->skip("g")) {
    reader_->require_back_references(start);
    return add(parse_after_g(start), start, ignore_case);
  }
  if (!reader_->skip("k")) return std::nullopt;
  reader_->require_back_references(start);
  if (reader_->skip("<")) return add(parse_name(start, ">"), start, ignore_case);
  if (reader_->skip("'")) return add(parse_name(start, "'"), start, ignore_case);
  if (reader_->skip("{")) return add(parse_name(start, "}"), start, ignore_case);
  reader_->fail(start, "\\k must be followed by <name>, 'name' or {name}");
}

Ast PerlReferences::parse_group(std::size_t start, bool ignore_case) {
  reader_->require_back_references(start);
  Ast reference = add(parse_name(start, ")"), start, ignore_case);
  reader_->seek(reader_->position() - 1);
  return reference;
}

// Moves past the digits after a backslash if they are a back-reference and not an octal code. As in
// PCRE, they are one if they do not start with 0, and are a single digit, start with 8 or 9, or
// number a group that has already opened.
std::optional<std::uint32_t> PerlReferences::take_plain_number() {
  const std::size_t start = reader_->position();
  const Symbol first = reader_->peek();
  const std::optional<std::uint32_t> number = reader_->take_number();
  if (number && first != '0' && (*number < 10 || first > '7' || *number <= reader_->group_count()))
    return number;
  reader_->seek(start);
  return std::nullopt;
}

// -1 is the group that opened last, and +1 the one that opens next.
PerlReferences::Written PerlReferences::parse_after_g(std::size_t start) {
  if (reader_->skip_any({"<", "'"})) {
    reader_->fail(start, "recursion and subroutine calls are not regular, and not supported",
                  ErrorKind::unsupported);
  }
  const bool braced = reader_->skip("{");
  const bool backward = reader_->skip("-");
  const bool forward = !backward && reader_->skip("+");
  const std::optional<std::uint32_t> number = reader_->take_number();
  if (!number && braced && !backward && !forward) return parse_name(start, "}");
  if (!number || (braced && !reader_->skip("}")))
    reader_->fail(start, "\\g must be followed by a number, {number} or {name}");
  const std::uint32_t opened = reader_->group_count();
  if (*number == 0 || (backward && *number > opened))
    reader_->fail(start, "the back-reference names no group");
  if (backward) return {.number = opened + 1 - *number};
  return {.number = forward ? opened + *number : *number};
}

PerlReferences::Written PerlReferences::parse_name(std::size_t start, std::string_view closing) {
  const std::string_view name = reader_->take_until(closing).value_or("");
  if (name.empty()) {
    reader_->fail(start, "the back-reference needs a name, and then " + std::string(closing));
  }
  return {.name = name};
}

Ast PerlReferences::add(Written written, std::size_t start, bool ignore_case) {
  if (written.number > max_repeat) {  // `take_number` has cut it off
    reader_->fail(start, "a back-reference's number is above " + std::to_string(max_repeat),
                  ErrorKind::limit);
  }
  written.place = {start, reader_->position()};
  written_.push_back(written);
  return Ast::back_reference(static_cast<std::uint32_t>(written_.size() - 1), ignore_case);
}

void PerlReferences::resolve(Ast& pattern) const {
  if (written_.empty()) return;
  std::map<std::string_view, std::uint32_t> named;
  for (std::uint32_t number = 1; number <= reader_->group_count(); ++number) {
    named.emplace(reader_->group_names()[reader_->group_in_list(number)], number);
  }
  std::vector<std::uint32_t> groups;
  for (const Written& written : written_) {
    const std::uint32_t number = written.name.empty() ? written.number : named[written.name];
    if (number == 0 || number > reader_->group_count()) {
      reader_->seek(written.place.end);
      reader_->fail(written.place.begin, "the back-reference names no group");
    }
    groups.push_back(reader_->group_in_list(number));
  }
  for_each_node(pattern, [&](Ast& node) {
    if (node.kind == Ast::Kind::back_reference) node.group = groups[node.group];
  });
}

}  // namespace kleene::detail
