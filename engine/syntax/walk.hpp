// The ways to walk an Ast. A tree can be thousands of levels high, and a thread's stack may be as
// small as 128 KiB, so no function calls itself on a node's children.
//
// Most passes visit every node once, in order: they use `walk`, or a shorthand for it. A pass that
// chooses its own way through the tree is written as a Recursive function (util/recursive.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "syntax/ast.hpp"
#include "util/recursive.hpp"

namespace kleene::detail {

/// What a walk does after it has entered a node.
enum class Visit : std::uint8_t { children, skip_children, stop };

/// Walks depth first, from left to right. Calls `enter` before a node's children, and `leave` after
/// them. If the tree is not const, both may change their node. Returns false if it was stopped.
template <class Tree, class Enter, class Leave>
bool walk(Tree& root, Enter enter, Leave leave) {
  constexpr std::size_t usual_height = 16;
  std::vector<Tree*> ancestors;
  for (Tree* node = &root;; ++node) {
    Visit visit = enter(*node);
    for (; visit == Visit::children && !node->children.empty(); visit = enter(*node)) {
      if (ancestors.empty()) ancestors.reserve(usual_height);
      ancestors.push_back(std::exchange(node, node->children.data()));
    }
    if (visit == Visit::stop) return false;
    // Leave the node, and each ancestor of which it is the last descendant.
    for (leave(*node); ancestors.empty() || node == &ancestors.back()->children.back();
         leave(*node)) {
      if (ancestors.empty()) return true;
      node = ancestors.back();
      ancestors.pop_back();
    }
  }
}

/// Calls `action` on every node, children before their parent.
template <class Tree, class Action>
void for_each_node(Tree& root, Action action) {
  walk(root, [](const Ast&) { return Visit::children; }, action);
}

/// Whether some node satisfies the predicate.
template <class Predicate>
bool any_node(const Ast& root, Predicate predicate) {
  return !walk(
      root, [&](const Ast& node) { return predicate(node) ? Visit::stop : Visit::children; },
      [](const Ast&) {});
}

/// Computes a value for each node, and returns the root's. `combine(node, values)` is given a span
/// of the children's values, which it may move from.
template <class Value, class Combine>
Value fold(const Ast& root, Combine combine) {
  std::vector<Value> values;
  for_each_node(root, [&](const Ast& node) {
    const std::size_t first = values.size() - node.children.size();
    Value value = combine(node, std::span(values).subspan(first));
    while (values.size() > first) values.pop_back();
    values.push_back(std::move(value));
  });
  return std::move(values.back());
}

/// A property of a node that depends on the same property of its children.
using RecursivePredicate = Recursive<bool> (*)(const Ast&);

/// These two stop at the first child that decides the answer.
inline Recursive<bool> any_child(const Ast& ast, RecursivePredicate predicate) {
  for (const Ast& child : ast.children) {
    const bool holds = co_await predicate(child);
    if (holds) co_return true;
  }
  co_return false;
}

inline Recursive<bool> all_children(const Ast& ast, RecursivePredicate predicate) {
  for (const Ast& child : ast.children) {
    const bool holds = co_await predicate(child);
    if (!holds) co_return false;
  }
  co_return true;
}

}  // namespace kleene::detail
