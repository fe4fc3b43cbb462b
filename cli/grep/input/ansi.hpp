// Terminal escape sequences (ECMA-48), as programs that colour their output leave them in logs.
#pragma once

#include <string>
#include <string_view>

namespace kleene::grep {

inline constexpr char escape_byte = '\x1B';

/// Appends the text without its escape sequences. No sequence reaches past the end of its line.
void append_without_escapes(std::string_view text, std::string& out);

}  // namespace kleene::grep
