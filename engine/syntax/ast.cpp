// Builders and simple queries for the syntax tree of ast.hpp.
#include "syntax/ast.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <iterator>
#include <utility>

#include "syntax/walk.hpp"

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

Recursive<bool> nullable(const Ast& ast);

Recursive<bool> operand_is_not_nullable(const Ast& ast) {
  const bool operand = co_await nullable(ast.child());
  co_return !operand;
}

Recursive<bool> nullable(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters: return false;
    case Ast::Kind::alternation: return any_child(ast, nullable);
    case Ast::Kind::complement: return operand_is_not_nullable(ast);
    case Ast::Kind::epsilon:
    case Ast::Kind::assertion:
    case Ast::Kind::look_around:
    case Ast::Kind::back_reference:
    case Ast::Kind::keep: return true;
    case Ast::Kind::repeat:
      if (ast.count.min == 0) return true;
      break;
    case Ast::Kind::concatenation:
    case Ast::Kind::intersection:
    case Ast::Kind::atomic:
    case Ast::Kind::capture: break;
  }
  return all_children(ast, nullable);
}

}  // namespace

Ast::Ast(const Ast& other) : AstNode(other) {
  if (other.children.empty()) return;
  std::vector<Ast*> copies{this};  // of the nodes with children that the walk has yet to enter
  const auto enter = [&](const Ast& original) {
    if (original.children.empty()) return Visit::skip_children;
    std::vector<Ast>& copied = copies.back()->children;
    copies.pop_back();
    copied.reserve(original.children.size());
    for (const AstNode& child : original.children) copied.emplace_back(child);
    for (std::size_t i = copied.size(); i-- > 0;) {
      if (!original.children[i].children.empty()) copies.push_back(&copied[i]);
    }
    return Visit::children;
  };
  walk(other, enter, [](const Ast&) {});
}

// A destructor must not fail, so this walk allocates no stack. It uses pointer reversal: when it
// descends into the last node of a list, that node's `children` keep the way back up.
void Ast::destroy_descendants() noexcept {
  std::vector<Ast> list = std::move(children);
  std::vector<Ast> above;
  while (!list.empty() || !above.empty()) {
    if (list.empty()) {
      list.swap(above);
      above = std::exchange(list.back().children, {});
      list.pop_back();
    } else if (list.back().children.empty()) {
      list.pop_back();
    } else {
      above.swap(list.back().children);
      list.swap(above);
    }
  }
}

// Two trees are equal if their walks meet equal nodes with equal numbers of children.
bool operator==(const Ast& left, const Ast& right) {
  std::vector<const Ast*> expected{&right};
  return !any_node(left, [&](const Ast& node) {
    const Ast& other = *expected.back();
    expected.pop_back();
    if (static_cast<const AstNode&>(node) != static_cast<const AstNode&>(other) ||
        node.children.size() != other.children.size()) {
      return true;
    }
    for (std::size_t i = other.children.size(); i-- > 0;) expected.push_back(&other.children[i]);
    return false;
  });
}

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

Ast Ast::back_reference(std::uint32_t group, bool ignore_case) {
  Ast ast = node(Kind::back_reference);
  ast.group = group;
  ast.ignore_case = ignore_case;
  return ast;
}

Ast Ast::atomic(Ast operand) { return node(Kind::atomic, list_of(std::move(operand))); }

bool contains(const Ast& ast, Ast::Kind kind) {
  return any_node(ast, [&](const Ast& node) { return node.kind == kind; });
}

bool is_nullable(const Ast& ast) { return nullable(ast).run(); }

std::size_t count_nodes(const Ast& ast) {
  std::size_t count = 0;
  for_each_node(ast, [&](const Ast&) { ++count; });
  return count;
}

std::size_t hash_of(const Ast& ast) {
  std::size_t hash = 0;
  const auto mix = [&](std::size_t value) { hash = std::rotl(hash ^ value, 29) * 0x9E3779B1U; };
  for_each_node(ast, [&](const Ast& node) {
    mix(static_cast<std::size_t>(node.kind));
    mix(node.children.size());
    for (const std::uint32_t value :
         {node.count.min, node.count.max, node.condition.code(), node.group}) {
      mix(value);
    }
    mix((node.negated ? 2U : 0U) + static_cast<std::size_t>(node.direction));
    for (const Range range : node.set.ranges()) {
      mix(range.first);
      mix(range.last);
    }
  });
  return hash;
}

}  // namespace kleene::detail
