// Names the formats of compression and of archives that kgrep knows but cannot open.
#pragma once

#include <optional>
#include <string_view>

namespace kleene::grep {

/// The name of the format that starts with these bytes, such as "7z". It looks at no more than 24.
std::optional<std::string_view> unsupported_format(std::string_view start);

}  // namespace kleene::grep
