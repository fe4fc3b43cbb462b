#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/options.hpp"
#include "syntax/ast.hpp"
#include "unicode/properties.hpp"

namespace kleene::detail {

struct ParsedPattern {
  Ast ast;
  /// By group number, from 0 (the whole match). Unnamed groups have empty names.
  std::vector<std::string> group_names{""};
  /// Whether a CR is written out, rather than merely covered by a class such as `\s`.
  bool names_carriage_return = false;
  std::size_t weight = 0;  ///< A measure of the memory and time that parsing has taken.
};

/// Parses the alternation of some patterns, held to `options.extent`. `weight` is that of what
/// was parsed before, and counts against the same limit. Throws Error.
ParsedPattern parse(std::span<const std::string_view> patterns, const Options& options,
                    std::size_t weight = 0);

/// Throws Error if the patterns are too long together.
void check_length(std::span<const std::string_view> patterns, const Options& options);

/// What must hold at the ends of a match.
struct ExtentAssertions {
  Assertion before;
  Assertion after;
};
std::optional<ExtentAssertions> extent_assertions(const Options& options);

/// Whether the pattern is sure to mean its own characters and nothing else.
bool is_plain_string(std::string_view pattern, const Options& options);

/// What building a pattern may take. A small DFA cache is no reason to refuse a pattern, so this is
/// at least the default budget.
inline std::size_t build_budget(std::size_t memory_budget) {
  return std::max(memory_budget, Options().memory_budget);
}

/// Every character of the encoding.
CharSet all_characters(Encoding encoding);

CaseRule case_rule(const Options& options);

/// Whether letters beyond ASCII are word characters.
bool has_unicode_words(const Options& options);

}  // namespace kleene::detail
