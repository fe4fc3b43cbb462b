#pragma once

#include <string>
#include <string_view>

namespace kleene::workbench {

/// What Graphviz makes of a graph, as `svg` or `png`. Throws std::runtime_error with the cause.
std::string run_graphviz(std::string_view graph, std::string_view format);

}  // namespace kleene::workbench
