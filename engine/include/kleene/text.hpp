// Vector-speed checks that a program which searches files needs beside its patterns.
#pragma once

#include <cstddef>
#include <string_view>

namespace kleene {

/// How often the byte occurs in the text.
[[nodiscard]] std::size_t count_byte(std::string_view text, char byte);

[[nodiscard]] bool is_valid_utf8(std::string_view text);

/// What a program needs to know to tell plain text from binary data or another encoding.
struct TextSurvey {
  bool has_nul = false;
  bool is_ascii = true;

  friend bool operator==(TextSurvey, TextSurvey) = default;
};

/// Checks for NULs and for non-ASCII bytes in one pass.
[[nodiscard]] TextSurvey survey(std::string_view text);

}  // namespace kleene
