// See ast_analysis.hpp.
#include "meta/ast_analysis.hpp"

#include <algorithm>
#include <type_traits>

#include "meta/cost_model.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

enum class End : std::uint8_t { front, back };

// Whether it is known to match the empty string at every position, whatever stands around it.
Recursive<bool> always_matches_empty(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::epsilon:
    case Ast::Kind::keep: return true;
    case Ast::Kind::repeat:
      if (ast.count.min == 0) return true;
      [[fallthrough]];
    case Ast::Kind::concatenation:
    case Ast::Kind::capture: return all_children(ast, always_matches_empty);
    case Ast::Kind::alternation: return any_child(ast, always_matches_empty);
    case Ast::Kind::letters:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::assertion:
    case Ast::Kind::back_reference:
    case Ast::Kind::atomic:
    case Ast::Kind::look_around: break;
  }
  return false;
}

// Finds out whether there is something to trim at one end, and trims it unless the tree is const.
template <class Tree>
class Trimmer {
 public:
  static bool trim_end(Tree& ast, End end) {
    Trimmer trimmer(end);
    trimmer.trim(ast).run();
    return trimmer.changed_;
  }

 private:
  static constexpr bool edits = !std::is_const_v<Tree>;

  explicit Trimmer(End end) : end_(end) {}

  // Tells whether nothing is left of the tree, because it always matches the empty string.
  Recursive<bool> trim(Tree& ast) {
    switch (ast.kind) {
      case Ast::Kind::epsilon: return true;
      case Ast::Kind::keep: return drop(ast);
      case Ast::Kind::repeat: return trim_repeat(ast);
      case Ast::Kind::alternation:
      case Ast::Kind::capture: return trim_branches(ast);
      case Ast::Kind::concatenation: return trim_parts(ast);
      case Ast::Kind::letters:
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
      case Ast::Kind::assertion:
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic:
      case Ast::Kind::look_around: break;
    }
    return false;
  }

  Recursive<bool> trim_repeat(Tree& ast) {
    changed_ |= ast.count.max != ast.count.min;
    if constexpr (edits) ast.count.max = ast.count.min;
    if (ast.count.min == 1) return trim_branches(ast);
    return always_matches_empty(ast).run() && drop(ast);
  }

  Recursive<bool> trim_branches(Tree& ast) {
    for (Tree& branch : ast.children) {
      const bool is_gone = co_await trim(branch);
      if (is_gone) co_return drop(ast);
    }
    co_return false;
  }

  Recursive<bool> trim_parts(Tree& ast) {
    for (std::size_t i = 0; i < ast.children.size(); ++i) {
      Tree& part = ast.children[end_ == End::front ? i : ast.children.size() - 1 - i];
      const bool is_gone = co_await trim(part);
      if (!is_gone) co_return false;
    }
    co_return drop(ast);
  }

  bool drop([[maybe_unused]] Tree& ast) {
    if constexpr (edits) ast = Ast::epsilon();
    changed_ = true;
    return true;
  }

  End end_;
  bool changed_ = false;
};

Recursive<bool> starts_with_anchor(const Ast& ast);

Recursive<bool> first_child_starts_with_anchor(const Ast& ast) {
  co_return co_await starts_with_anchor(ast.child());
}

Recursive<bool> starts_with_anchor(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::assertion: return ast.condition.kind == Assertion::Kind::text_start;
    case Ast::Kind::repeat:
      if (ast.count.min == 0) return false;
      [[fallthrough]];
    case Ast::Kind::concatenation:
    case Ast::Kind::atomic:
    case Ast::Kind::capture: return first_child_starts_with_anchor(ast);
    case Ast::Kind::alternation: return all_children(ast, starts_with_anchor);
    case Ast::Kind::epsilon:
    case Ast::Kind::letters:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::look_around:
    case Ast::Kind::back_reference:
    case Ast::Kind::keep: break;
  }
  return false;
}

// For the node alone, whatever its children see.
bool sees_beyond_ascii(const Ast& node) {
  switch (node.kind) {
    case Ast::Kind::letters: return !node.set.empty() && node.set.ranges().back().last > last_ascii;
    case Ast::Kind::assertion: return node.condition.words != WordRule::ascii;
    case Ast::Kind::complement: return true;
    case Ast::Kind::back_reference: return node.ignore_case;  // k goes with the Kelvin sign
    case Ast::Kind::epsilon:
    case Ast::Kind::concatenation:
    case Ast::Kind::alternation:
    case Ast::Kind::repeat:
    case Ast::Kind::intersection:
    case Ast::Kind::capture:
    case Ast::Kind::look_around:
    case Ast::Kind::atomic:
    case Ast::Kind::keep: break;
  }
  return false;
}

}  // namespace

std::optional<Ast> trim(const Ast& ast) {
  if (!Trimmer<const Ast>::trim_end(ast, End::front) &&
      !Trimmer<const Ast>::trim_end(ast, End::back))
    return std::nullopt;
  Ast trimmed = ast;
  Trimmer<Ast>::trim_end(trimmed, End::front);
  Trimmer<Ast>::trim_end(trimmed, End::back);
  return trimmed;
}

bool is_anchored_at_start(const Ast& ast) { return starts_with_anchor(ast).run(); }

bool sees_only_ascii(const Ast& ast) { return !any_node(ast, sees_beyond_ascii); }

bool has_large_class(const Ast& ast) {
  return any_node(ast, [](const Ast& node) {
    return node.set.ranges().size() >= cost::min_large_class_ranges;
  });
}

Ast within_ascii(const Ast& ast) {
  const CharSet ascii{{0, last_ascii}};
  Ast narrowed = ast;
  for_each_node(narrowed, [&](Ast& node) { node.set = node.set & ascii; });
  return narrowed;
}

}  // namespace kleene::detail
