// See ast_analysis.hpp.
#include "meta/ast_analysis.hpp"

#include <algorithm>
#include <type_traits>

#include "meta/cost_model.hpp"

namespace kleene::detail {
namespace {

enum class End : std::uint8_t { front, back };

// Whether it is known to match the empty string at every position, whatever stands around it.
bool always_matches_empty(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::epsilon:
    case Ast::Kind::keep: return true;
    case Ast::Kind::repeat: return ast.count.min == 0 || always_matches_empty(ast.child());
    case Ast::Kind::alternation: return std::ranges::any_of(ast.children, always_matches_empty);
    case Ast::Kind::concatenation:
    case Ast::Kind::capture: return std::ranges::all_of(ast.children, always_matches_empty);
    case Ast::Kind::letters:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::assertion:
    case Ast::Kind::look_around: break;
  }
  return false;
}

// Returns whether there is something to trim at this end, and trims it unless the tree is const.
template <class Tree>
bool trim_end(Tree& ast, End end) {
  constexpr bool edits = !std::is_const_v<Tree>;
  if (ast.kind != Ast::Kind::epsilon && always_matches_empty(ast)) {
    if constexpr (edits) ast = Ast::epsilon();
    return true;
  }
  bool changed = false;
  switch (ast.kind) {
    case Ast::Kind::repeat:
      changed = ast.count.max != ast.count.min;
      if constexpr (edits) ast.count.max = ast.count.min;
      if (ast.count.min == 1) changed |= trim_end(ast.children.front(), end);
      break;
    case Ast::Kind::alternation:
    case Ast::Kind::capture:
      for (auto& branch : ast.children) changed |= trim_end(branch, end);
      break;
    case Ast::Kind::concatenation:
      for (std::size_t i = 0; i < ast.children.size(); ++i) {
        auto& part = ast.children[end == End::front ? i : ast.children.size() - 1 - i];
        changed |= trim_end(part, end);
        if (part.kind != Ast::Kind::epsilon) break;
      }
      break;
    case Ast::Kind::epsilon:
    case Ast::Kind::letters:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::assertion:
    case Ast::Kind::look_around:
    case Ast::Kind::keep: break;
  }
  return changed;
}

void drop_non_ascii(Ast& ast) {
  ast.set = ast.set & CharSet{{0, last_ascii}};
  std::ranges::for_each(ast.children, drop_non_ascii);
}

}  // namespace

std::optional<Ast> trim(const Ast& ast) {
  if (!trim_end(ast, End::front) && !trim_end(ast, End::back)) return std::nullopt;
  Ast trimmed = ast;
  trim_end(trimmed, End::front);
  trim_end(trimmed, End::back);
  return trimmed;
}

bool is_anchored_at_start(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::assertion: return ast.condition.kind == Assertion::Kind::text_start;
    case Ast::Kind::repeat: return ast.count.min > 0 && is_anchored_at_start(ast.child());
    case Ast::Kind::concatenation:
    case Ast::Kind::capture: return is_anchored_at_start(ast.child());
    case Ast::Kind::alternation: return std::ranges::all_of(ast.children, is_anchored_at_start);
    case Ast::Kind::epsilon:
    case Ast::Kind::letters:
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::look_around:
    case Ast::Kind::keep: break;
  }
  return false;
}

bool sees_only_ascii(const Ast& ast) {
  switch (ast.kind) {
    case Ast::Kind::letters: return ast.set.empty() || ast.set.ranges().back().last <= last_ascii;
    case Ast::Kind::assertion: return !ast.condition.unicode;
    case Ast::Kind::complement: return false;
    case Ast::Kind::epsilon:
    case Ast::Kind::concatenation:
    case Ast::Kind::alternation:
    case Ast::Kind::repeat:
    case Ast::Kind::intersection:
    case Ast::Kind::capture:
    case Ast::Kind::look_around:
    case Ast::Kind::keep: break;
  }
  return std::ranges::all_of(ast.children, sees_only_ascii);
}

bool has_large_class(const Ast& ast) {
  return ast.set.ranges().size() >= cost::min_large_class_ranges ||
         std::ranges::any_of(ast.children, has_large_class);
}

Ast within_ascii(const Ast& ast) {
  Ast narrowed = ast;
  drop_non_ascii(narrowed);
  return narrowed;
}

}  // namespace kleene::detail
