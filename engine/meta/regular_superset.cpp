// See regular_superset.hpp.
#include "meta/regular_superset.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/thompson.hpp"
#include "syntax/parse.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

struct Widened {
  Ast ast;
  double edges = 0;  // about how many its NFA has
};

class Widener {
 public:
  Widener(const Options& options, double& spare_edges)
      : options_(&options), spare_edges_(&spare_edges) {}

  Ast widen(const Ast& ast) && {
    for_each_node(ast, [&](const Ast& node) {
      if (node.kind == Ast::Kind::back_reference) groups_.try_emplace(node.group);
    });
    return fold<Widened>(ast, [&](const Ast& node,
                                  std::span<Widened> parts) { return widen_node(node, parts); })
        .ast;
  }

 private:
  Widened widen_node(const Ast& node, std::span<Widened> parts) {
    switch (node.kind) {
      case Ast::Kind::letters:
      case Ast::Kind::assertion: return {node, max_edge_count(node)};
      case Ast::Kind::concatenation:
      case Ast::Kind::alternation: return joined(node.kind, parts);
      case Ast::Kind::repeat: return repeated(std::move(parts.front()), node.count);
      case Ast::Kind::capture: remember(node.group, parts.front()); [[fallthrough]];
      case Ast::Kind::atomic:
      case Ast::Kind::intersection: return std::move(parts.front());
      case Ast::Kind::complement: return any_text();
      case Ast::Kind::back_reference: return copy_of(node.group, node.ignore_case);
      case Ast::Kind::look_around:
        if (node.negated) break;
        return {Ast::look_around(std::move(parts.front().ast), node.direction, false),
                parts.front().edges};
      case Ast::Kind::epsilon:
      case Ast::Kind::keep: break;
    }
    return {Ast::epsilon(), 1};
  }

  bool afford(double edges) {
    if (edges > *spare_edges_) return false;
    *spare_edges_ -= edges;
    return true;
  }

  // Invalid UTF-8 included.
  [[nodiscard]] Widened any_text() const {
    Ast bytes = Ast::repeat(Ast::letters(all_bytes(options_->encoding)), zero_or_more);
    const double edges = max_edge_count(bytes);
    return {std::move(bytes), edges};
  }

  static Widened joined(Ast::Kind kind, std::span<Widened> parts) {
    std::vector<Ast> trees;
    double edges = 0;
    for (Widened& part : parts) {
      trees.push_back(std::move(part.ast));
      edges += part.edges + 2;
    }
    return {kind == Ast::Kind::alternation ? Ast::alternation(std::move(trees))
                                           : Ast::concatenation(std::move(trees)),
            edges};
  }

  Widened repeated(Widened body, Count count) {
    double copies = std::max(1U, count.max == Count::unbounded ? count.min : count.max);
    const double edges = body.edges + 4;
    if (!afford((copies - 1) * edges)) {
      count = count.min == 0 ? zero_or_more : one_or_more;
      copies = 1;
    }
    return {Ast::repeat(std::move(body.ast), count), copies * edges};
  }

  void remember(std::uint32_t group, const Widened& contents) {
    const auto entry = groups_.find(group);
    if (entry == groups_.end() || entry->second || !afford(contents.edges)) return;
    for_each_node(entry->second.emplace(contents).ast, [](Ast& node) {
      if (node.kind == Ast::Kind::assertion || node.kind == Ast::Kind::look_around)
        node = Ast::epsilon();
    });
  }

  Widened copy_of(std::uint32_t group, bool ignore_case) {
    const std::optional<Widened>& contents = groups_.at(group);
    if (!contents || !afford(contents->edges)) return any_text();
    Widened copy = *contents;
    if (!ignore_case) return copy;
    // Raw bytes may add up to a letter, whose other cases have other bytes.
    const auto has_raw_bytes = [](const Ast& node) {
      return !node.set.empty() && node.set.ranges().back().last >= first_raw_byte;
    };
    if (any_node(copy.ast, has_raw_bytes)) return any_text();
    for_each_node(copy.ast,
                  [&](Ast& node) { node.set = with_all_cases(node.set, case_rule(*options_)); });
    return copy;
  }

  const Options* options_;
  double* spare_edges_;
  // The groups that are referred to, and what a reference to each becomes once it has closed.
  std::map<std::uint32_t, std::optional<Widened>> groups_;
};

}  // namespace

Ast regular_superset(const Ast& ast, const Options& options, double& spare_edges) {
  return Widener(options, spare_edges).widen(ast);
}

}  // namespace kleene::detail
