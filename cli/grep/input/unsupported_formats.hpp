// Names the formats of compression and of archives that kgrep knows but cannot open.
#pragma once

#include <optional>
#include <string_view>

#include "grep/input/file.hpp"

namespace kleene::grep {

/// The name of the format that starts with these bytes, such as "7z". It looks at no more than 24.
std::optional<std::string_view> unsupported_format(std::string_view start);

/// Whether it is a regular file that ends with a zip's last record. If it does not start as a zip
/// too, it is a program with a zip attached, or the last part of a split zip.
bool ends_like_zip(const File& file);

}  // namespace kleene::grep
