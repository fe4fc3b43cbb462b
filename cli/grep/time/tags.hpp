// Tags: the well-known prefixes after which a date is a timestamp, even in a single line.
#pragma once

#include <cstddef>
#include <string_view>

namespace kleene::grep {

/// Whether the word is a log level in capitals, such as `WARN`.
bool is_level(std::string_view word);

/// How many bytes a tag at the start of the line takes, or 0. A tag is a level, as in `[warn] `;
/// what Redis, auditd or MySQL's slow log put before a timestamp; or a quote or a parenthesis.
std::size_t tag_size(std::string_view line);

}  // namespace kleene::grep
