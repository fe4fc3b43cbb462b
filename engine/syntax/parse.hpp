// The entry point of parsing: patterns and options in, one Ast out. It also answers what the
// options mean for characters, case and words.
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

/// A pattern of a list that has back-references. It is not regular, so it is kept apart.
struct ReferringPattern {
  Ast ast;
  std::string text;
  std::size_t runs_before = 0;  ///< How many runs of regular patterns come before it in the list.
};

struct ParsedPattern {
  Ast ast;  ///< The alternation of the regular patterns.
  std::vector<ReferringPattern> referring;
  /// The referring patterns cut the others into runs. In `ast`, each run is an extra group after
  /// those in `group_names`, which tells where in the list a match comes from.
  std::size_t run_count = 0;
  /// By group number, from 0 (the whole match). Unnamed groups have empty names.
  std::vector<std::string> group_names{""};
  /// Whether a CR is written out, rather than merely covered by a class such as `\s`.
  bool has_literal_cr = false;
  std::size_t weight = 0;  ///< What parsing has cost, in the units of `Reader::add_weight`.
};

/// Parses the patterns as the branches of one alternation, and surrounds it with the assertions
/// that `options.extent` asks for. A caller that parses several lists under one size limit passes
/// the `weight` of the previous result. Throws Error.
ParsedPattern parse(std::span<const std::string_view> patterns, const Options& options,
                    std::size_t weight = 0);

/// The options that hold for these patterns: `(*UTF)` at the start of each makes the encoding
/// UTF-8.
Options options_in_force(std::span<const std::string_view> patterns, Options options);

/// Throws Error if the total length of the patterns exceeds what the memory budget allows.
void check_length(std::span<const std::string_view> patterns, const Options& options);

/// The assertions that make a match a whole word or a whole line.
struct ExtentAssertions {
  Assertion before;
  Assertion after;
};
/// Returns nothing for `Extent::any`.
std::optional<ExtentAssertions> extent_assertions(const Options& options);

/// Whether the pattern is a literal that needs no parsing. It may say no for some literals.
bool is_plain_string(std::string_view pattern, const Options& options);

/// The memory that compiling a pattern may take. It is never below the default budget, because
/// asking for a small DFA cache should not get a pattern refused.
inline std::size_t build_budget(std::size_t memory_budget) {
  return std::max(memory_budget, Options().memory_budget);
}

/// Every character of the encoding.
CharSet all_characters(Encoding encoding);

/// What matches one byte, even inside a UTF-8 character.
CharSet all_bytes(Encoding encoding);

/// Which letters `ignore_case` treats as equal.
CaseRule case_rule(const Options& options);

/// Which characters make up words.
WordRule word_rule(const Options& options);

}  // namespace kleene::detail
