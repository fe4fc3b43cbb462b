// Draws pictures by running Graphviz's `dot`.
#pragma once

#include <string>
#include <string_view>

namespace kleene::workbench {

/// Returns the picture of a graph in the DOT language. `format` is `svg` or `png`. Throws
/// std::runtime_error with the cause.
std::string run_graphviz(std::string_view graph, std::string_view format);

}  // namespace kleene::workbench
