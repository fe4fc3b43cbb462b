// Matchers that share no code with the engine, and whose answers are taken to be right.
#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/support/expression.hpp"
#include "kleene/error.hpp"
#include "kleene/options.hpp"

namespace kleene::test {

/// The span of a group that took no part in a match.
inline constexpr Span no_span{std::string_view::npos, std::string_view::npos};

struct Found {
  std::size_t origin = 0;    ///< Where matching began. `\K` moves group 0's start from there.
  std::vector<Span> groups;  ///< Only group 0 if the oracle cannot tell the others.

  [[nodiscard]] std::size_t end() const { return groups[0].end; }
};

/// Thrown by an oracle that finds a text too hard.
struct OracleGivesUp : std::exception {};

/// An oracle ignores `Options::within_lines`. Its caller splits the text into lines.
class Oracle {
 public:
  virtual ~Oracle() = default;

  /// The leftmost match that lies within the window. Anchors see the text beyond it.
  [[nodiscard]] virtual std::optional<Found> find(std::string_view text, Span window) const = 0;
  [[nodiscard]] virtual bool full_match(std::string_view text) const = 0;
};

/// Returns null if the oracle cannot judge the expression, which must outlive it.
using MakeOracle = std::unique_ptr<Oracle> (*)(const Expression& expression,
                                               const Options& options);

std::unique_ptr<Oracle> re2_oracle(const Expression& expression, const Options& options);
/// The texts must be valid in their encoding.
std::unique_ptr<Oracle> pcre2_oracle(const Expression& expression, const Options& options);
/// A slow matcher that follows the definitions of the operators. Beyond ASCII, it knows the cases
/// and word characters only of the letters that generator.cpp uses.
std::unique_ptr<Oracle> naive_oracle(const Expression& expression, const Options& options);

inline bool prefers_longest(const Options& options) {
  return options.order == MatchOrder::by_syntax ? options.syntax != Syntax::perl
                                                : options.order == MatchOrder::longest;
}

/// Whether letters beyond ASCII are word characters.
inline bool has_unicode_words(const Options& options) {
  return options.encoding == Encoding::utf8 &&
         (options.syntax != Syntax::perl || options.unicode_classes);
}

}  // namespace kleene::test
