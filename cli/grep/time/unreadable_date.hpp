// Recognizes what a person would take for a date, although no known spelling reads it. Lines that
// open with one must not inherit a time.
#pragma once

#include <cstddef>
#include <string_view>

namespace kleene::grep {

/// How many bytes such a date at the start of the text takes, or 0.
std::size_t unreadable_date_size(std::string_view text);

}  // namespace kleene::grep
