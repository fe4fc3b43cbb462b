// Measures how large an engine's automaton grows on a text.
#pragma once

#include <cstddef>
#include <string_view>

#include "kleene/regex.hpp"

namespace kleene {

/// The size of the automaton with which an engine searches.
struct Footprint {
  Engine engine = Engine::automatic;  ///< The engine in use at the end of the text.
  std::size_t states = 0;
  std::size_t bytes = 0;  ///< Of its edges or its table, and of the sets in a lazy DFA's cache.
};

/// Searches each line of the text with the Regex's engine and no prefilter, and then measures the
/// engine's automaton. Throws Error as the search would.
[[nodiscard]] Footprint footprint(const Regex& regex, std::string_view text);

}  // namespace kleene
