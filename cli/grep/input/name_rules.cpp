#include "grep/input/name_rules.hpp"

#include <fnmatch.h>

#include <ranges>

namespace kleene::grep {
namespace {

bool matches(const std::string& glob, const std::string& path) {
  for (std::size_t at = 0; at < path.size(); ++at) {
    const bool starts_suffix = at == 0 || (path[at - 1] == '/' && path[at] != '/');
    if (starts_suffix && fnmatch(glob.c_str(), path.c_str() + at, 0) == 0) return true;
  }
  return false;
}

}  // namespace

std::optional<bool> NameRules::verdict(const std::string& path) const {
  for (const Rule& rule : std::views::reverse(rules_)) {
    if (matches(rule.glob, path)) return rule.admits;
  }
  return std::nullopt;
}

}  // namespace kleene::grep
