// The words that name time zones. What an abbreviation means is no part of the tz database, so that
// is a table of our own.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>

namespace kleene::grep {

inline constexpr std::size_t max_iana_area_size = std::string_view("Antarctica").size();

/// Whether IANA names start with this word and a slash, as `Europe/Paris` does.
bool is_iana_area(std::string_view word);

/// Whether the word is in the table, or is the local zone's own abbreviation.
bool is_zone_abbreviation(std::string_view word);

/// The offset that an abbreviation usually means. IST, CST and a few more have none.
std::optional<std::chrono::minutes> usual_meaning(std::string_view abbreviation);

/// Whether the abbreviation means this offset somewhere.
bool may_mean(std::string_view abbreviation, std::chrono::seconds offset);

}  // namespace kleene::grep
