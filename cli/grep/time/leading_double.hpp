#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <string_view>

namespace kleene::grep {

struct LeadingDouble {
  double value = 0;
  std::size_t size = 0;  ///< In bytes; 0 if the text does not start with a number.
};

/// Reads the number at the start of a text, as far as it is written with the `allowed` characters.
/// It calls strtod, because from_chars for a double would make each start of kgrep load libm.
inline LeadingDouble leading_double(std::string_view text, std::string_view allowed) {
  std::array<char, 64> terminated{};
  text = text.substr(0, terminated.size() - 1);
  std::ranges::copy(text.substr(0, text.find_first_not_of(allowed)), terminated.begin());
  char* end = nullptr;
  const double value = std::strtod(terminated.data(), &end);
  return {value, static_cast<std::size_t>(end - terminated.data())};
}

}  // namespace kleene::grep
