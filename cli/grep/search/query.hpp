#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "grep/input/units.hpp"
#include "grep/search/selection.hpp"
#include "kleene/regex.hpp"

namespace kleene::grep {

/// Which lines or records the patterns select.
struct Query {
  Regex main;
  std::vector<Regex> required;
  std::vector<Regex> forbidden;
  bool inverts = false;

  [[nodiscard]] bool is_simple() const { return required.empty() && forbidden.empty() && !inverts; }
  /// It may stop once it has `enough`. Returns the name of the engine that searched.
  std::string_view select(std::string_view text, const Units& units, std::uint64_t enough,
                          Selection& selection) const;
};

}  // namespace kleene::grep
