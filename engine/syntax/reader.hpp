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
#include <functional>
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
#include "util/recursive.hpp"

namespace kleene::detail {

/// Groups nest at most this deep, which bounds the passes that read a subtree once for each level.
inline constexpr std::size_t max_nesting = 1000;

/// The largest count of a repeat; PCRE's limit, and twice GNU grep's.
inline constexpr std::uint32_t max_repeat = 65535;

/// Reads one pattern. Its groups and its weight are added to `result`, which a list of patterns
/// shares. All three arguments must outlive the reader.
class Reader {
 public:
  Reader(std::string_view pattern, const Options& options, ParsedPattern& result)
      : pattern_(pattern),
        options_(&options),
        result_(&result),
        earlier_groups_(static_cast<std::uint32_t>(result.group_names.size() - 1)) {}

  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] std::string_view pattern() const { return pattern_; }
  [[nodiscard]] std::string_view rest() const { return pattern_.substr(position_); }
  [[nodiscard]] std::size_t position() const { return position_; }
  void seek(std::size_t position) {
    assert(position <= pattern_.size());
    position_ = position;
  }

  [[nodiscard]] bool at_end() const { return position_ == pattern_.size(); }
  [[nodiscard]] bool at(std::string_view token) const {
    // Most tokens differ in their first byte, which is cheaper to test than calling memcmp.
    return token.empty() || (peek() == byte_at(token, 0) && rest().starts_with(token));
  }
  /// The next byte, or 0 at the end.
  [[nodiscard]] Symbol peek() const { return at_end() ? 0 : byte_at(pattern_, position_); }

  /// Moves past the token if it is next.
  bool skip(std::string_view token) {
    if (!at(token)) return false;
    position_ += token.size();
    return true;
  }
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
  /// Throws an Error of the kind `unsupported`. `what` starts the sentence, as in "callouts are".
  [[noreturn]] void refuse(std::size_t start, std::string_view what) const;
  /// Notes that a back-reference begins at `start`. Throws Error unless the options allow it.
  void require_back_references(std::size_t start);
  [[nodiscard]] bool has_back_references() const { return has_back_references_; }

  /// The set for a character or range that the pattern writes out. It also records a written CR in
  /// `ParsedPattern::has_literal_cr`.
  CharSet literal_set(Symbol symbol) { return literal_set(Range{symbol, symbol}); }
  CharSet literal_set(Range range);
  /// If `ignore_case` is set, adds the other cases of the set's letters.
  [[nodiscard]] CharSet fold_case(CharSet set, bool ignore_case) const;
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
  /// Returns the tree, or throws if it is higher than `max_nesting` groups could make it.
  [[nodiscard]] Ast check_height(Ast ast, std::size_t start) const;

  /// Whether `&` is next, and `Options::boolean` makes it an operator.
  [[nodiscard]] bool at_intersection() const { return options_->boolean && at("&"); }
  /// Moves past `~` and the opening parenthesis, if they are next and mean a complement.
  bool skip_complement(std::string_view open);
  /// Parses the branches of an alternation, which `bar` separates. Each is `operand (& operand)*`.
  Recursive<std::vector<Ast>> branches(std::string_view bar,
                                       std::function<Recursive<Ast>()> parse_operand);

  /// Numbers a new capture group.
  std::uint32_t add_group(std::string name = {});
  [[nodiscard]] const std::vector<std::string>& group_names() const { return result_->group_names; }
  /// How many groups of this pattern have opened so far.
  [[nodiscard]] std::uint32_t group_count() const {
    return static_cast<std::uint32_t>(group_names().size() - 1) - earlier_groups_;
  }
  /// The number that this pattern's group has among the groups of the whole list.
  [[nodiscard]] std::uint32_t group_in_list(std::uint32_t number) const {
    return earlier_groups_ + number;
  }

  /// Goes one level deeper, for a group that opened at `start`.
  void enter_group(std::size_t start) {
    if (++depth_ > max_nesting) fail_too_deep(start);
  }
  void leave_group(const Ast& inside) {
    assert(depth_ > 0);
    --depth_;
    add_weight(inside.children.size());  // flattening into the outer concatenation moves each
  }
  [[nodiscard]] std::size_t depth() const { return depth_; }

 private:
  [[noreturn]] void fail_too_deep(std::size_t start) const;
  // Throws Error once the total exceeds the budget.
  void add_weight(std::size_t weight) const;

  std::string_view pattern_;
  const Options* options_;
  ParsedPattern* result_;
  std::uint32_t earlier_groups_;  // of the patterns before this one
  bool has_back_references_ = false;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace kleene::detail
