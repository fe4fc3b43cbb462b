// Builders and simple queries for the syntax tree of ast.hpp.
#include "syntax/ast.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <iterator>
#include <utility>

namespace kleene::detail {
namespace {

Ast node(Ast::Kind kind, std::vector<Ast> children = {}) {
  Ast ast;
  ast.kind = kind;
  for (const Ast& child : children) ast.height = std::max(ast.height, child.height + 1);
  ast.children = std::move(children);
  return ast;
}

// Unlike an initializer list, this moves the trees.
template <class... Trees>
std::vector<Ast> list_of(Trees... trees) {
  std::vector<Ast> list;
  list.reserve(sizeof...(trees));
  (list.push_back(std::move(trees)), ...);
  return list;
}

}  // namespace

Ast Ast::letters(CharSet set) {
  Ast ast = node(Kind::letters);
  ast.set = std::move(set);
  return ast;
}

Ast Ast::concatenation(std::vector<Ast> parts) {
  std::size_t count = 0;
  for (const Ast& part : parts)
    count += part.kind == Kind::concatenation ? part.children.size() : 1;
  std::vector<Ast> flat;
  flat.reserve(count);
  for (Ast& part : parts) {
    if (part.kind == Kind::concatenation) {
      std::ranges::move(part.children, std::back_inserter(flat));
    } else if (part.kind != Kind::epsilon) {
      flat.push_back(std::move(part));
    }
  }
  if (flat.empty()) return epsilon();
  return flat.size() == 1 ? std::move(flat.front()) : node(Kind::concatenation, std::move(flat));
}

Ast Ast::concatenation(Ast first, Ast second) {
  return concatenation(list_of(std::move(first), std::move(second)));
}

Ast Ast::alternation(std::vector<Ast> branches) {
  if (branches.empty()) return letters({});
  if (branches.size() == 1) return std::move(branches.front());
  return node(Kind::alternation, std::move(branches));
}

Ast Ast::alternation(Ast first, Ast second) {
  return alternation(list_of(std::move(first), std::move(second)));
}

Ast Ast::repeat(Ast operand, Count count) {
  assert(count.min <= count.max);
  if (count.min == 1 && count.max == 1) return operand;
  Ast ast = node(Kind::repeat, list_of(std::move(operand)));
  ast.count = count;
  return ast;
}

Ast Ast::intersection(std::vector<Ast> operands) {
  assert(!operands.empty());
  if (operands.size() == 1) return std::move(operands.front());
  return node(Kind::intersection, std::move(operands));
}

Ast Ast::complement(Ast operand) { return node(Kind::complement, list_of(std::move(operand))); }

Ast Ast::capture(Ast operand, std::uint32_t group) {
  assert(group > 0);  // group 0 is the whole match
  Ast ast = node(Kind::capture, list_of(std::move(operand)));
  ast.group = group;
  return ast;
}

Ast Ast::assertion(Assertion condition) {
  assert(condition.kind != Assertion::Kind::look_around);
  Ast ast = node(Kind::assertion);
  ast.condition = condition;
  return ast;
}

Ast Ast::look_around(Ast operand, Direction direction, bool negated) {
  Ast ast = node(Kind::look_around, list_of(std::move(operand)));
  ast.direction = direction;
  ast.negated = negated;
  return ast;
}

Ast Ast::keep() { return node(Kind::keep); }

bool contains(const Ast& ast, Ast::Kind kind) {
  return ast.kind == kind ||
         std::ranges::any_of(ast.children, [&](const Ast& child) { return contains(child, kind); });
}

bool is_nullable(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters: return false;
    case Ast::Kind::alternation: return std::ranges::any_of(ast.children, is_nullable);
    case Ast::Kind::repeat: return ast.count.min == 0 || is_nullable(ast.child());
    case Ast::Kind::complement: return !is_nullable(ast.child());
    case Ast::Kind::epsilon:
    case Ast::Kind::assertion:
    case Ast::Kind::look_around:
    case Ast::Kind::keep: return true;
    case Ast::Kind::concatenation:
    case Ast::Kind::intersection:
    case Ast::Kind::capture: break;
  }
  return std::ranges::all_of(ast.children, is_nullable);
}

std::size_t count_nodes(const Ast& ast) {
  std::size_t count = 1;
  for (const Ast& child : ast.children) count += count_nodes(child);
  return count;
}

std::size_t hash_of(const Ast& ast) {
  auto hash = static_cast<std::size_t>(ast.kind);
  const auto mix = [&](std::size_t value) { hash = std::rotl(hash ^ value, 29) * 0x9E3779B1U; };
  for (const std::uint32_t value :
       {ast.count.min, ast.count.max, ast.condition.code(), ast.group}) {
    mix(value);
  }
  mix((ast.negated ? 2U : 0U) + static_cast<std::size_t>(ast.direction));
  for (const Range range : ast.set.ranges()) {
    mix(range.first);
    mix(range.last);
  }
  for (const Ast& child : ast.children) mix(hash_of(child));
  return hash;
}

}  // namespace kleene::detail
