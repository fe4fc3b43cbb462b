// Looks up classes and cases in the generated tables. The cases of a letter form a cycle (RE2 calls
// it an orbit), such as K → k → Kelvin sign → K, and case folding walks these cycles.
#include "unicode/properties.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "unicode/tables.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

std::span<const Range> ranges_named(std::span<const ucd::NamedClass> table, std::string_view name) {
  const auto entry = std::ranges::find(table, name, &ucd::NamedClass::name);
  if (entry == table.end()) return {};
  return ucd::ranges().subspan(entry->first, entry->count);
}

// The members of `ranges` that are at most `last`.
CharSet up_to(std::span<const Range> ranges, Symbol last) {
  std::vector<Range> kept(ranges.begin(),
                          std::ranges::upper_bound(ranges, last, {}, &Range::first));
  if (!kept.empty()) kept.back().last = std::min(kept.back().last, last);
  return CharSet(std::move(kept));
}

std::optional<CharSet> class_named(std::span<const ucd::NamedClass> table, std::string_view name,
                                   Symbol last) {
  const std::span<const Range> ranges = ranges_named(table, name);
  if (ranges.empty()) return std::nullopt;
  return up_to(ranges, last);
}

std::span<const Range> alphanumerics() {
  static const std::span<const Range> ranges = ranges_named(ucd::posix_classes(), "alnum");
  return ranges;
}

// The ASCII rule has no table. It borrows the folding table as a list of the letters to visit.
std::span<const ucd::CaseLink> case_cycles(CaseRule rule) {
  return rule == CaseRule::uppercase ? ucd::uppercase_cycles() : ucd::folding_cycles();
}

// The next letter in the cycle. A character without case is its own successor.
Symbol next_case(Symbol letter, CaseRule rule) {
  if (rule == CaseRule::ascii) return is_ascii_letter(letter) ? letter ^ 0x20U : letter;
  const auto links = case_cycles(rule);
  const auto link = std::ranges::lower_bound(links, letter, {}, &ucd::CaseLink::letter);
  return link != links.end() && link->letter == letter ? link->next : letter;
}

}  // namespace

CharSet all_code_points() {
  return {{0, surrogates.first - 1}, {surrogates.last + 1, last_code_point}};
}

std::optional<CharSet> property_class(std::string_view name) {
  return class_named(ucd::properties(), name, last_code_point);
}

std::optional<CharSet> posix_class(std::string_view name, Symbol last) {
  return class_named(ucd::posix_classes(), name, last);
}

CharSet word_class(Symbol last) { return up_to(alphanumerics(), last) | CharSet::of('_'); }

bool is_word_character(Symbol symbol) {
  return symbol <= last_ascii ? is_ascii_word(symbol) : contains(alphanumerics(), symbol);
}

CharSet with_all_cases(const CharSet& set, CaseRule rule) {
  const auto links = case_cycles(rule);
  std::vector<Range> others;
  for (const Range range : set.ranges()) {
    auto link = std::ranges::lower_bound(links, range.first, {}, &ucd::CaseLink::letter);
    for (; link != links.end() && link->letter <= range.last; ++link) {
      // The walk stops where the cycle re-enters the range, since that letter gets its own walk.
      for (Symbol other = next_case(link->letter, rule); !range.contains(other);
           other = next_case(other, rule)) {
        others.push_back({other, other});
      }
    }
  }
  return set | CharSet(std::move(others));
}

Symbol canonical_case(Symbol letter, CaseRule rule) {
  Symbol smallest = letter;
  if (letter > last_ascii) {
    for (Symbol other = next_case(letter, rule); other != letter; other = next_case(other, rule)) {
      smallest = std::min(smallest, other);
    }
  }
  return is_ascii_letter(smallest) ? smallest | 0x20U : smallest;
}

}  // namespace kleene::detail
