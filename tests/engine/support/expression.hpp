// The tests' own syntax tree, and a printer for it in each dialect. They share no code with the
// engine, so a bug in a parser cannot be cancelled by the same bug in a printer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/options.hpp"

namespace kleene::test {

enum class Anchor : std::uint8_t {
  text_start,
  text_end,
  word_boundary,
  not_word_boundary,
  line_start,  ///< This and the next are Perl's alone.
  line_end,
  word_start,  ///< This and the next are POSIX's alone.
  word_end,
};

struct Interval {
  char32_t first;
  char32_t last;
};

struct Expression {
  static constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max();

  enum class Kind : std::uint8_t {
    concatenation,
    alternation,
    letters,
    repeat,
    group,
    anchor,
    verbatim,  ///< A class in Perl's `spelling`, which only RE2 can judge.
    flagged,   ///< The child under the flags in `spelling`, which only RE2 can judge.
    look_ahead,
    look_behind,
    keep,
    atomic,
    intersection,
    complement,
    reference,  ///< To the group with the same `label`.
  };

  Kind kind = Kind::concatenation;
  std::vector<Expression> children;
  std::vector<Interval> intervals;  // of letters
  bool negated = false;             // of letters, or of a look-around
  Anchor anchor = Anchor::text_start;
  std::size_t min = 0;
  std::size_t max = unbounded;
  bool greedy = true;
  std::string_view spelling;
  std::uint8_t label = 0;    // of a group that may be referred to, or of a reference
  bool ignore_case = false;  // of a reference in Perl syntax, whatever the options say

  [[nodiscard]] const Expression& child() const { return children.front(); }

  static Expression letter(char32_t letter);
  static Expression word(std::u32string_view letters);
  /// A node with one child.
  static Expression around(Kind kind, Expression child);
  static Expression repeat(Expression child, std::size_t min, std::size_t max, bool greedy = true);
};

bool contains(const Expression& expression, Expression::Kind kind);
/// Whether it may match the empty word, if its anchors and look-arounds hold.
bool may_be_empty(const Expression& expression);
/// Whether it has a loop whose body can match the empty word. Perl, RE2 and POSIX each rank the
/// paths through such a loop differently.
bool has_empty_loop(const Expression& expression);

/// The bytes of one character.
std::string encoded(char32_t letter, Encoding encoding);

/// The pattern in the syntax and the encoding of the options.
std::string spell(const Expression& expression, const Options& options);
/// How many groups that pattern has. POSIX syntax has no parentheses that do not capture.
std::size_t count_groups(const Expression& expression, const Options& options);
/// A pattern for RE2 with the meaning and the groups that `spell`'s has.
std::string spell_for_re2(const Expression& expression, const Options& options);

}  // namespace kleene::test
