// The input of one differential test.
#pragma once

#include <string>
#include <vector>

#include "engine/support/expression.hpp"
#include "kleene/options.hpp"

namespace kleene::test {

/// The patterns are compiled both as an alternation and as a set. One compiled Regex searches the
/// texts in turn. Only the options that affect answers are set here; a Variant sets the others.
struct Case {
  std::vector<Expression> patterns;
  Options options;
  std::vector<std::string> texts;
};

}  // namespace kleene::test
