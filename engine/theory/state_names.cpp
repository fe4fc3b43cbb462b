// Writes the names of states and sets; see state_names.hpp.
#include "theory/state_names.hpp"

#include "unicode/utf8.hpp"

namespace kleene::detail {
namespace {

// Nobody reads a longer name, and sets and steps may repeat it thousands of times.
constexpr std::size_t max_repeated_name_bytes = 1'000;

}  // namespace

std::string StateNames::operator[](StateId state) const {
  if (list.empty() || list[state].size() <= max_repeated_name_bytes) return full_name(state);
  std::size_t end = max_repeated_name_bytes;
  while (end > 0 && is_continuation(byte_at(list[state], end))) --end;
  return list[state].substr(0, end) + "…";
}

std::string StateNames::of_set(std::span<const StateId> states, char separator) const {
  if (states.empty()) return "∅";
  std::string text = "{";
  for (const StateId state : states) {
    if (text.size() > max_listing_bytes) return text + "…}";
    text += (*this)[state] + separator;
  }
  text.back() = '}';
  return text;
}

StateNames StateNames::selected(std::span<const StateId> kept) const {
  StateNames names;
  if (list.empty() && kept.size() > max_named_states) return names;
  for (const StateId state : kept) names.list.push_back(full_name(state));
  return names;
}

}  // namespace kleene::detail
