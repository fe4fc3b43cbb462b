// A small program's option table, with one option of each kind.
#pragma once

#include <array>

#include "common/manual.hpp"

namespace kleene::cli {

inline constexpr auto example_options = std::to_array<Option>({
    {'c', "count", "", "count lines"},
    {'C', "context", "NUM", "show context"},
    {'e', "regexp", "PATTERN", "use this [pattern]"},
    {'y', "", "", "it's short"},
    {0, "color", "WHEN", "use colour", "always never", Option::Use::optional_value},
    {0, "colour", "WHEN", "use colour", "", Option::Use::hidden},
});
inline constexpr auto example_extras = std::to_array<Option>({{0, "records", "", "join lines"}});
inline constexpr auto example_groups =
    std::to_array<OptionGroup>({{"Options", example_options}, {"Extras", example_extras, true}});
inline constexpr auto example_topics =
    std::to_array<Topic>({{"STATUS", "It is 0."}, {"NOTES", ".a \\b", false}});
inline constexpr Manual example_manual{"demo", "shows things", "[OPTION]...",
                                       {},     example_groups, example_topics};

}  // namespace kleene::cli
