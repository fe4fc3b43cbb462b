#include "grep/time/tags.hpp"

#include <algorithm>
#include <array>

#include "grep/time/ascii.hpp"

namespace kleene::grep {
namespace {

using namespace ascii;

// The commonest first.
constexpr auto levels = std::to_array<std::string_view>(
    {"INFO",   "DEBUG",    "WARN",   "ERROR", "WARNING", "TRACE", "FATAL",
     "NOTICE", "CRITICAL", "SEVERE", "FINE",  "CRIT",    "ALERT", "EMERG",
     "PANIC",  "VERBOSE",  "INF",    "DBG",   "WRN",     "ERR",   "FTL"});

// auditd's `node=NAME type=NAME msg=` is no longer.
constexpr std::size_t max_audit_tag_size = 128;

bool may_follow_level(char byte) {
  return is_blank(byte) || std::string_view("[]<>:|,-").find(byte) != std::string_view::npos;
}

// One space may pad the level, as log4j's `%5p` does.
std::size_t level_tag_size(std::string_view line) {
  std::size_t at = line.starts_with('[') || line.starts_with('<') ? 1 : 0;
  if (line.substr(at).starts_with(' ')) ++at;
  const std::string_view word = line.substr(at, count_leading<is_letter>(line.substr(at)));
  if (std::ranges::none_of(levels,
                           [&](std::string_view level) { return equals_in_any_case(level, word); }))
    return 0;
  at += word.size();
  const std::size_t marks = count_leading<may_follow_level>(line.substr(at));
  return marks > 0 ? at + marks : 0;
}

// A process and its role, as in `41:M `.
std::size_t redis_tag_size(std::string_view line) {
  const std::size_t digits = count_leading<is_digit>(line);
  const std::string_view role = line.substr(digits, 3);
  return role == ":M " || role == ":S " || role == ":C " || role == ":X " ? digits + 3 : 0;
}

std::size_t audit_tag_size(std::string_view line) {
  const std::size_t at = line.substr(0, max_audit_tag_size).find(" msg=audit(");
  return at == std::string_view::npos ? 0 : at + std::string_view(" msg=").size();
}

}  // namespace

bool is_level(std::string_view word) {
  return word.size() >= 3 && is_upper(word[2]) && std::ranges::find(levels, word) != levels.end();
}

std::size_t tag_size(std::string_view line) {
  constexpr std::string_view mysql_tag = "# Time: ";
  if (line.empty()) return 0;
  if (line[0] == '"' || line[0] == '(') return 1;
  if (is_digit(line[0])) return redis_tag_size(line);
  if (line.starts_with(mysql_tag)) return mysql_tag.size();
  if (line.starts_with("type=") || line.starts_with("node=")) return audit_tag_size(line);
  return level_tag_size(line);
}

}  // namespace kleene::grep
