// Looks up classes and cases in the generated tables. The cases of a letter form a cycle (RE2 calls
// it an orbit), such as K → k → Kelvin sign → K, and case folding walks these cycles.
#include "unicode/properties.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "unicode/tables.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

template <class Entry>
const Entry* entry_named(std::span<const Entry> table, std::string_view name) {
  const auto name_of = [](const Entry& entry) { return std::string_view(entry.name); };
  const auto entry = std::ranges::lower_bound(table, name, {}, name_of);
  return entry != table.end() && name_of(*entry) == name ? &*entry : nullptr;
}

std::span<const Range> ranges_of(const ucd::NamedClass& entry) {
  return ucd::ranges().subspan(entry.first, entry.count);
}

// The members of `ranges` that are at most `last`.
CharSet up_to(std::span<const Range> ranges, Symbol last) {
  std::vector<Range> kept(ranges.begin(),
                          std::ranges::upper_bound(ranges, last, {}, &Range::first));
  if (!kept.empty()) kept.back().last = std::min(kept.back().last, last);
  return CharSet(std::move(kept));
}

std::optional<CharSet> class_named(std::span<const ucd::NamedClass> table, std::string_view name,
                                   Symbol last = last_code_point) {
  const ucd::NamedClass* entry = entry_named(table, name);
  if (entry == nullptr) return std::nullopt;
  return up_to(ranges_of(*entry), last);
}

// The spelling by which the tables know a name: rule LM3 of UAX #44, less its prefix "is".
std::string loose_name(std::string_view name) {
  std::string loose;
  for (const char letter : name) {
    if (std::string_view("_- \t\n\v\f\r").find(letter) != std::string_view::npos) continue;
    loose += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return loose;
}

// `name=value`, both spelled loosely.
std::optional<Property> property_with_value(const std::string& name, const std::string& value) {
  if (std::optional<CharSet> members = class_named(ucd::binary_properties(), name)) {
    if (value == "y" || value == "yes" || value == "t" || value == "true")
      return Property{std::move(*members)};
    if (value == "n" || value == "no" || value == "f" || value == "false")
      return Property{all_code_points() - *members};
    return std::nullopt;
  }
  const ucd::Alias* alias = entry_named(ucd::property_aliases(), name);
  const std::string short_name = alias != nullptr ? alias->short_name : name;
  std::optional<CharSet> members = class_named(ucd::property_values(), short_name + '=' + value);
  if (!members) return std::nullopt;
  return Property{std::move(*members), short_name == "gc" || short_name == "sc"};
}

// A name that stands alone, spelled loosely.
std::optional<Property> lone_property(const std::string& name) {
  if (std::optional<Property> category = property_with_value("gc", name)) return category;
  if (std::optional<Property> script = property_with_value("sc", name)) return script;
  return property_with_value(name, "yes");
}

// The word characters under a rule that goes beyond ASCII. The underscore may be missing.
std::span<const Range> word_ranges(WordRule rule) {
  if (rule == WordRule::unicode) {
    static const auto words = ranges_of(*entry_named(ucd::ucp_classes(), "word"));
    return words;
  }
  static const auto alphanumerics = ranges_of(*entry_named(ucd::posix_classes(), "alnum"));
  return alphanumerics;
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

std::optional<Property> find_property(std::string_view expression) {
  const std::string loose = loose_name(expression);
  if (const std::size_t sign = loose.find_first_of("=:"); sign != std::string::npos)
    return property_with_value(loose.substr(0, sign), loose.substr(sign + 1));
  std::optional<Property> property = lone_property(loose);
  return !property && loose.starts_with("is") ? lone_property(loose.substr(2)) : property;
}

CharSet property_class(std::string_view expression) {
  std::optional<Property> property = find_property(expression);
  assert(property);
  return std::move(property->members);
}

std::optional<CharSet> posix_class(std::string_view name, Symbol last) {
  return class_named(ucd::posix_classes(), name, last);
}

std::optional<CharSet> ucp_class(std::string_view name) {
  return class_named(ucd::ucp_classes(), name);
}

CharSet word_class(WordRule rule) {
  if (rule == WordRule::ascii) return {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  return up_to(word_ranges(rule), last_code_point) | CharSet::of('_');
}

bool is_word_character(Symbol symbol, WordRule rule) {
  if (symbol <= last_ascii) return is_ascii_word(symbol);
  return rule != WordRule::ascii && contains(word_ranges(rule), symbol);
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
