// The benchmark's jobs, done with Kleene.
#include "contenders/contender.hpp"
#include "kleene/regex.hpp"
#include "kleene/regex_set.hpp"

namespace kleene::bench {
namespace {

template <class Item>
std::size_t count(Results<Item> results) {
  return static_cast<std::size_t>(std::ranges::distance(results));
}

std::size_t count_groups(const Regex& regex, std::string_view text) {
  std::size_t groups = 0;
  for (const Captures& captures : regex.captures_all(text)) {
    for (std::size_t number = 0; number < captures.size(); ++number)
      groups += captures.group(number) ? 1 : 0;
  }
  return groups;
}

}  // namespace

Counter with_kleene(const Case& search, const Options& options) {
  if (search.job == Job::patterns) {
    return [set = RegexSet(search.patterns, options)](std::string_view text) {
      return set.matches(text).size();
    };
  }
  const Regex regex(search.patterns.front(), options);
  switch (search.job) {
    case Job::matches:
      return [regex](std::string_view text) { return count(regex.find_all(text)); };
    case Job::groups: return [regex](std::string_view text) { return count_groups(regex, text); };
    case Job::lines: return [regex](std::string_view text) { return count(regex.lines(text)); };
    case Job::any:
    case Job::patterns: break;
  }
  return [regex](std::string_view text) -> std::size_t { return regex.is_match(text) ? 1 : 0; };
}

}  // namespace kleene::bench
