#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kleene/error.hpp"
#include "kleene/options.hpp"
#include "syntax/ast.hpp"
#include "syntax/parse.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {

/// Groups nest at most this deep, so that no walk over a tree can overflow the stack.
inline constexpr std::size_t max_nesting = 1000;

/// The largest count of a repeat; PCRE's limit, and twice GNU grep's.
inline constexpr std::uint32_t max_repeat = 65535;

/// A position in a pattern, and what all parsers need to move it, build leaves and report faults.
class Reader {
 public:
  Reader(std::string_view pattern, const Options& options, ParsedPattern& result)
      : pattern_(pattern), options_(&options), result_(&result) {}

  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] std::string_view pattern() const { return pattern_; }
  [[nodiscard]] std::string_view rest() const { return pattern_.substr(position_); }
  [[nodiscard]] std::size_t position() const { return position_; }
  void seek(std::size_t position) { position_ = position; }

  [[nodiscard]] bool at_end() const { return position_ == pattern_.size(); }
  [[nodiscard]] bool at(std::string_view token) const { return rest().starts_with(token); }
  /// The next byte, or 0 at the end.
  [[nodiscard]] Symbol peek() const { return at_end() ? 0 : byte_at(pattern_, position_); }

  /// Moves past the token if it is next.
  bool skip(std::string_view token);
  bool skip_any(std::initializer_list<std::string_view> tokens);
  /// Moves past the next character, of which there must be one.
  Symbol take();
  /// Moves past the next `delimiter`, if there is one, and returns what came before it.
  std::optional<std::string_view> take_until(std::string_view delimiter);
  /// Moves past a decimal number, if one is next. Large values stop at `max_repeat + 1`.
  std::optional<std::uint32_t> take_number();

  /// Throws an Error that points from `start` to the current position.
  [[noreturn]] void fail(std::size_t start, std::string_view message,
                         ErrorKind kind = ErrorKind::syntax) const;
  [[noreturn]] void refuse_back_reference(std::size_t start) const;

  /// The set of a character that the pattern writes out.
  CharSet literal_set(Symbol symbol) { return literal_set(Range{symbol, symbol}); }
  CharSet literal_set(Range range);
  [[nodiscard]] CharSet fold_case(const CharSet& set, bool ignore_case) const;
  [[nodiscard]] CharSet all() const { return all_characters(options_->encoding); }
  Ast literal(Symbol symbol) {
    return Ast::letters(fold_case(literal_set(symbol), options_->ignore_case));
  }

  /// A repeat whose operator began at `start`, checked against the limits.
  [[nodiscard]] Ast repeat(Ast operand, Count count, std::size_t start) const;
  /// Counts a class, or one item of a class, against the limit on a pattern's size.
  void add_weight_of(const CharSet& set) const { add_weight(set.ranges().size()); }
  /// A copy of the tree, counted against that limit.
  [[nodiscard]] Ast weighed_copy(const Ast& ast) const;
  /// Adds an item to the ranges of a bracket expression, which are sorted only once, at its end.
  void add_bracket_item(const CharSet& item, std::vector<Range>& ranges) const;
  /// The tree, unless it is too high.
  [[nodiscard]] Ast check_height(Ast ast, std::size_t start) const;

  /// Whether the intersection sign is next, in a dialect where it is an option.
  [[nodiscard]] bool at_intersection() const { return options_->boolean && at("&"); }
  /// Moves past `~` and the opening parenthesis, if they are next and mean a complement.
  bool skip_complement(std::string_view open);
  /// The intersection of what `parse_operand` reads between intersection signs.
  template <class Parse>
  Ast intersection(Parse parse_operand) {
    Ast first = parse_operand();
    if (!at_intersection()) return first;
    std::vector<Ast> operands;
    operands.push_back(std::move(first));
    while (at_intersection() && skip("&")) operands.push_back(parse_operand());
    return Ast::intersection(std::move(operands));
  }

  /// Numbers a new capture group.
  std::uint32_t add_group(std::string name = {});
  [[nodiscard]] const std::vector<std::string>& group_names() const { return result_->group_names; }

  /// Calls `parse_inside` one level deeper, for a group that opened at `start`.
  template <class Parse>
  Ast nested(std::size_t start, Parse parse_inside) {
    if (++depth_ > max_nesting) fail_too_deep(start);
    Ast inside = parse_inside();
    --depth_;
    add_weight(inside.children.size());  // a concatenation around it moves them all
    return inside;
  }
  [[nodiscard]] std::size_t depth() const { return depth_; }

 private:
  [[noreturn]] void fail_too_deep(std::size_t start) const;
  void add_weight(std::size_t weight) const;

  std::string_view pattern_;
  const Options* options_;
  ParsedPattern* result_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace kleene::detail
