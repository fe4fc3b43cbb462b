// The keys under which JSON and logfmt logs keep a line's time.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "grep/fields/field.hpp"

namespace kleene::grep {

/// If the key is a usual one for a line's time, its rank. A lower rank is a better key. The value
/// lowers it if it may be a duration.
std::optional<std::size_t> usual_key_rank(std::string_view key, std::string_view value = {});

/// Whether the key is so usual for a line's time that no better one need be looked for.
bool is_trusted_key(std::string_view key);

/// Whether a number under this key may be taken for an epoch.
bool key_suggests_epoch(std::string_view key);

/// The text of a JSON member in which a timestamp would start: its value with escapes decoded, or
/// what MongoDB's `{"$date": …}` and its like wrap. It is valid until this thread's next call.
std::string_view json_time_text(const Field& field);

/// The same for a pair of this line of logfmt. An unquoted timestamp may have spaces in it.
std::string_view logfmt_time_text(const Field& field, std::string_view line);

}  // namespace kleene::grep
