// The cursor and the limits that the parsers share. See reader.hpp.
#include "syntax/reader.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

// A level of nesting adds at most a capture, a repeat, a concatenation and an alternation.
constexpr std::size_t max_height = 4 * (max_nesting + 1);

// Weight is counted in ranges of a class. A node takes the memory of about this many.
constexpr std::size_t node_weight = 16;

// Bounds the weight of case folding. Folding visits only the letters that have case, and Unicode
// has fewer of those than this.
constexpr std::size_t max_cased_letters = 3000;

std::size_t weight_of(const Ast& ast) {
  std::size_t weight = 0;
  for_each_node(ast, [&](const Ast& node) { weight += node_weight + node.set.ranges().size(); });
  return weight;
}

}  // namespace

bool Reader::skip_any(std::initializer_list<std::string_view> tokens) {
  return std::ranges::any_of(tokens, [&](std::string_view token) { return skip(token); });
}

bool Reader::skip_complement(std::string_view open) {
  if (!options_->boolean || !at("~") || !rest().substr(1).starts_with(open)) return false;
  position_ += 1 + open.size();
  return true;
}

Symbol Reader::take() {
  assert(!at_end());
  if (options_->encoding == Encoding::bytes) return byte_at(pattern_, position_++);
  const Decoded character = decode_utf8(pattern_, position_);
  position_ += character.length;
  // In the other dialects an invalid byte matches itself, as it does in GNU grep.
  const bool strict = options_->syntax == Syntax::perl || options_->syntax == Syntax::course;
  if (strict && !character.valid()) fail(position_ - 1, "the pattern is not valid UTF-8");
  return character.symbol;
}

std::optional<std::string_view> Reader::take_until(std::string_view delimiter) {
  const std::size_t length = rest().find(delimiter);
  if (length == std::string_view::npos) return std::nullopt;
  const std::string_view taken = rest().substr(0, length);
  position_ += length + delimiter.size();
  return taken;
}

std::optional<std::uint32_t> Reader::take_number() {
  if (!is_ascii_digit(peek())) return std::nullopt;
  std::uint32_t value = 0;
  while (is_ascii_digit(peek())) value = std::min(value * 10 + (take() - '0'), max_repeat + 1);
  return value;
}

void Reader::fail(std::size_t start, std::string_view message, ErrorKind kind) const {
  assert(start <= pattern_.size());
  throw Error(kind, message, pattern_, {start, std::max(start, position_)});
}

void Reader::require_back_references(std::size_t start) {
  has_back_references_ = true;
  if (options_->back_references) return;
  fail(start, "back-references are not regular, and not supported", ErrorKind::unsupported);
}

void Reader::refuse(std::size_t start, std::string_view what) const {
  fail(start, std::string(what) + " not supported", ErrorKind::unsupported);
}

void Reader::fail_too_deep(std::size_t start) const {
  fail(start, "the pattern nests more than " + std::to_string(max_nesting) + " levels deep",
       ErrorKind::limit);
}

CharSet Reader::literal_set(Range range) {
  if (range.first == '\r' || range.last == '\r') result_->has_literal_cr = true;
  return CharSet{range};
}

CharSet Reader::fold_case(CharSet set, bool ignore_case) const {
  if (!ignore_case) return set;
  std::size_t members = 0;
  for (const Range range : set.ranges()) members += range.last - range.first + 1;
  add_weight(std::min(members, max_cased_letters));
  return with_all_cases(set, case_rule(*options_));
}

Ast Reader::repeat(Ast operand, Count count, std::size_t start) const {
  if (count.min > max_repeat || (count.max > max_repeat && count.max != Count::unbounded)) {
    fail(start, "a repeat count is above " + std::to_string(max_repeat), ErrorKind::limit);
  }
  if (count.min > count.max) fail(start, "the repeat's minimum is above its maximum");
  return check_height(Ast::repeat(std::move(operand), count), start);
}

Ast Reader::weighed_copy(const Ast& ast) const {
  add_weight(weight_of(ast));
  return ast;
}

void Reader::add_bracket_item(const CharSet& item, std::vector<Range>& ranges) const {
  add_weight_of(item);
  ranges.insert(ranges.end(), item.ranges().begin(), item.ranges().end());
}

void Reader::add_weight(std::size_t weight) const {
  result_->weight += weight;
  if (result_->weight <= build_budget(options_->memory_budget) / 2) return;
  throw Error(ErrorKind::budget,
              "the pattern is too large: its classes and groups exceed the budget");
}

Ast Reader::check_height(Ast ast, std::size_t start) const {
  if (ast.height > max_height) fail_too_deep(start);
  return ast;
}

Recursive<std::vector<Ast>> Reader::branches(std::string_view bar,
                                             std::function<Recursive<Ast>()> parse_operand) {
  std::vector<Ast> all;
  do {
    all.push_back(co_await parse_operand());
    if (!at_intersection()) continue;
    std::vector<Ast> operands;
    operands.push_back(std::move(all.back()));
    while (at_intersection() && skip("&")) operands.push_back(co_await parse_operand());
    all.back() = Ast::intersection(std::move(operands));
  } while (skip(bar));
  co_return all;
}

std::uint32_t Reader::add_group(std::string name) {
  result_->group_names.push_back(std::move(name));
  return static_cast<std::uint32_t>(result_->group_names.size() - 1);
}

}  // namespace kleene::detail
