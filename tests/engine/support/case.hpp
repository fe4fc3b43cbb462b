#pragma once

#include <string>
#include <vector>

#include "engine/support/expression.hpp"
#include "kleene/options.hpp"

namespace kleene::test {

/// What is compared: patterns, taken as an alternation and as a set, and the texts that one
/// compiled Regex searches in turn. The options are those that bear on the answers.
struct Case {
  std::vector<Expression> patterns;
  Options options;
  std::vector<std::string> texts;
};

}  // namespace kleene::test
