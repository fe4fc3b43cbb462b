// Lets the tests of this folder write a tree as a pattern.
#pragma once

#include <string_view>

#include "syntax/parse.hpp"

namespace kleene::detail {

inline Ast tree_of(std::string_view pattern, const Options& options = {}) {
  return parse({&pattern, 1}, options).ast;
}

}  // namespace kleene::detail
