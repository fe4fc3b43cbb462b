#include "grep/time/layout.hpp"

#include "grep/input/ansi.hpp"

namespace kleene::grep {

std::string_view without_escapes(std::string_view line) {
  // JSON cannot hold the byte, and colour that starts late is not that of a prefix.
  if (line.starts_with('{') ||
      line.substr(0, max_prefix_size).find(escape_byte) == std::string_view::npos)
    return line;
  thread_local std::string stripped;
  stripped.clear();
  append_without_escapes(line, stripped);
  return stripped;
}

Found Layout::find_in_plain(std::string_view line, Timestamp& stamp) const {
  for (const Place& place : places) {
    if (const Found found = place.find(line, stamp); found != Found::nothing) return found;
  }
  return refused_place && refused_place->find(line, stamp) != Found::nothing ? Found::unclear
                                                                             : Found::nothing;
}

const Zone& Layout::zone(const TimePolicy& policy) const {
  static const Zone utc = Zone::fixed(std::chrono::minutes(0));
  return is_in_utc ? utc : policy.zone;
}

}  // namespace kleene::grep
