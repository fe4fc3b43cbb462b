// Parses a replacement template such as `$1-${name}` into parts, and fills them in for a match.
#include <algorithm>
#include <charconv>

#include "api/access.hpp"
#include "kleene/regex.hpp"
#include "unicode/properties.hpp"

namespace kleene {
namespace {

// Returns the group number or name after the dollar sign at `dollar`, and sets `end` to its end.
std::string_view read_reference(std::string_view text, std::size_t dollar, std::size_t& end) {
  const std::size_t begin = dollar + 1;
  if (text.substr(begin).starts_with('{')) {
    end = text.find('}', begin);
    if (end == std::string_view::npos) {
      throw Error(ErrorKind::syntax, "unmatched ${ in the replacement", text, {dollar, begin + 1});
    }
    return text.substr(begin + 1, end++ - begin - 1);
  }
  const bool numbered = begin < text.size() && detail::is_ascii_digit(detail::byte_at(text, begin));
  const auto belongs = numbered ? detail::is_ascii_digit : detail::is_ascii_word;
  for (end = begin; end < text.size() && belongs(detail::byte_at(text, end));) ++end;
  if (end == begin) {
    throw Error(ErrorKind::syntax, "$ must be followed by a group, or by $ to stand for itself",
                text, {dollar, begin});
  }
  return text.substr(begin, end - begin);
}

// The groups that a number or a name stands for. Patterns of a list may share a name.
std::vector<std::size_t> groups_called(std::string_view reference, const Regex& regex) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(reference.begin(), reference.end(), number);
  if (error == std::errc() && end == reference.end() && number <= regex.group_count())
    return {number};
  const std::span<const std::string> names = detail::PrivateAccess::compiled(regex).group_names();
  std::vector<std::size_t> groups;
  for (std::size_t group = 1; group < names.size() && !reference.empty(); ++group) {
    if (names[group] == reference) groups.push_back(group);
  }
  return groups;
}

}  // namespace

Replacement::Replacement(std::string_view text, const Regex& regex) : parts_(1) {
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] != '$' || text.substr(at).starts_with("$$")) {
      parts_.back().text += text[at];
      at += text[at] == '$' ? 2U : 1U;
      continue;
    }
    const std::size_t dollar = at;
    const std::string_view reference = read_reference(text, dollar, at);
    const std::vector<std::size_t> groups = groups_called(reference, regex);
    if (groups.empty()) {
      throw Error(ErrorKind::syntax, "the pattern has no group '" + std::string(reference) + "'",
                  text, {dollar, at});
    }
    // Of several groups with one name at most one has matched, so all of them are appended.
    for (const std::size_t group : groups) {
      parts_.back().group = group;
      parts_.emplace_back();
    }
  }
}

void Replacement::append_to(std::string& out, const Captures& captures) const {
  for (const Part& part : parts_) {
    out += part.text;
    if (part.group) out += captures[*part.group];
  }
}

}  // namespace kleene
