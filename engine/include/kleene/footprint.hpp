#pragma once

#include <cstddef>
#include <string_view>

#include "kleene/regex.hpp"

namespace kleene {

/// The size of the automaton with which an engine searches.
struct Footprint {
  Engine engine = Engine::automatic;  ///< The one that was at work in the end.
  std::size_t states = 0;
  std::size_t bytes = 0;  ///< Of its edges or its table, and of the sets in a lazy DFA's cache.
};

/// Lets the Regex's engine, without any filter, search each line of the text, and measures what it
/// has then. Throws Error as the search would.
[[nodiscard]] Footprint footprint(const Regex& regex, std::string_view text);

}  // namespace kleene
