// What the parsers of all dialects share: a cursor in the pattern, errors that point into it, and
// the limits on a pattern's depth and size.
//
// A short pattern can have a huge tree: `\pL` is hundreds of ranges, and an atomic group copies its
// contents. So the reader sums the "weight" of all that is built, and refuses the pattern when the
// sum exceeds the budget. One range of a class weighs 1.
#pragma once

#include <cassert>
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

/// Reads one pattern. Its groups and its weight are added to `result`, which a list of patterns
/// shares. All three arguments must outlive the reader.
class Reader {
 public:
  Reader(std::string_view pattern, const Options& options, ParsedPattern& result)
      : pattern_(pattern), options_(&options), result_(&result) {}

  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] std::string_view pattern() const { return pattern_; }
  [[nodiscard]] std::string_view rest() const { return pattern_.substr(position_); }
  [[nodiscard]] std::size_t position() const { return position_; }
  void seek(std::size_t position) {
    assert(position <= pattern_.size());
    position_ = position;
  }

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

  /// The set for a character or range that the pattern writes out. It also records a written CR in
  /// `ParsedPattern::has_literal_cr`.
  CharSet literal_set(Symbol symbol) { return literal_set(Range{symbol, symbol}); }
  CharSet literal_set(Range range);
  /// If `ignore_case` is set, adds the other cases of the set's letters.
  [[nodiscard]] CharSet fold_case(const CharSet& set, bool ignore_case) const;
  /// Every character of the encoding.
  [[nodiscard]] CharSet all() const { return all_characters(options_->encoding); }
  Ast literal(Symbol symbol) {
    return Ast::letters(fold_case(literal_set(symbol), options_->ignore_case));
  }

  /// A repeat whose operator began at `start`, checked against the limits.
  [[nodiscard]] Ast repeat(Ast operand, Count count, std::size_t start) const;
  /// Adds the weight of a class, or of one item of a class.
  void add_weight_of(const CharSet& set) const { add_weight(set.ranges().size()); }
  /// Copies the tree, and adds the weight of the copy.
  [[nodiscard]] Ast weighed_copy(const Ast& ast) const;
  /// Adds an item to the ranges of a bracket expression, which are sorted only once, at its end.
  void add_bracket_item(const CharSet& item, std::vector<Range>& ranges) const;
  /// Returns the tree, or throws if it is so high that recursion over it could overflow the stack.
  [[nodiscard]] Ast check_height(Ast ast, std::size_t start) const;

  /// Whether `&` is next, and `Options::boolean` makes it an operator.
  [[nodiscard]] bool at_intersection() const { return options_->boolean && at("&"); }
  /// Moves past `~` and the opening parenthesis, if they are next and mean a complement.
  bool skip_complement(std::string_view open);
  /// Parses `operand (& operand)*`, calling `parse_operand` for each operand.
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
    add_weight(inside.children.size());  // flattening into the outer concatenation moves each
    return inside;
  }
  [[nodiscard]] std::size_t depth() const { return depth_; }

 private:
  [[noreturn]] void fail_too_deep(std::size_t start) const;
  // Throws Error once the total exceeds the budget.
  void add_weight(std::size_t weight) const;

  std::string_view pattern_;
  const Options* options_;
  ParsedPattern* result_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace kleene::detail
