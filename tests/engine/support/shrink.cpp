// Greedy shrinking, as in QuickCheck and delta debugging: try one small simplification, keep it if
// the case still fails, and repeat until none is kept.
#include "engine/support/shrink.hpp"

#include <cstddef>
#include <utility>

namespace kleene::test {
namespace {

using Kind = Expression::Kind;

class Shrinker {
 public:
  Shrinker(Case example, const std::function<bool(const Case&)>& fails)
      : example_(std::move(example)), fails_(&fails) {}

  Case shrink() && {
    while (std::exchange(has_shrunk_, false)) {
      drop_from(example_.texts, 1);
      drop_from(example_.patterns, 1);
      for (std::string& text : example_.texts) drop_from(text, 0);
      for (Expression& pattern : example_.patterns) simplify(pattern);
      reset(&Options::ignore_case);
      reset(&Options::within_lines);
      reset(&Options::unicode_classes);
      reset(&Options::line_ending);
      reset(&Options::extent);
    }
    return std::move(example_);
  }

 private:
  // Puts a smaller value in a part of the case, and keeps it there if the case still fails.
  template <class Part>
  bool attempt(Part& part, Part smaller) {
    std::swap(part, smaller);
    if ((*fails_)(example_)) return has_shrunk_ = true;
    std::swap(part, smaller);
    return false;
  }

  template <class Value>
  void reset(Value Options::* option) {
    const Options defaults;
    if (example_.options.*option == defaults.*option) return;
    attempt(example_.options.*option, defaults.*option);
  }

  // Tries removing runs of items, halving the length of the runs each time.
  template <class Items>
  void drop_from(Items& items, std::size_t min_size) {
    for (std::ptrdiff_t run = std::ssize(items); run > 0; run /= 2) {
      for (std::ptrdiff_t at = 0; at + run <= std::ssize(items);) {
        Items fewer = items;
        fewer.erase(fewer.begin() + at, fewer.begin() + at + run);
        if (fewer.size() < min_size || !attempt(items, std::move(fewer))) at += run;
      }
    }
  }

  void simplify(Expression& expression) {
    for (std::size_t i = 0; i < expression.children.size();) {
      i = attempt(expression, expression.children[i]) ? 0 : i + 1;
    }
    drop_from(expression.children, expression.kind == Kind::concatenation ? 0 : 1);
    drop_from(expression.intervals, 1);
    if (expression.kind == Kind::repeat) {
      if (expression.min > 0) attempt(expression.min, expression.min - 1);
      if (expression.max > expression.min && expression.max != Expression::unbounded) {
        attempt(expression.max, expression.max - 1);
      }
    }
    for (Expression& child : expression.children) simplify(child);
  }

  Case example_;
  const std::function<bool(const Case&)>* fails_;
  bool has_shrunk_ = true;
};

}  // namespace

Case shrink(Case example, const std::function<bool(const Case&)>& fails) {
  return Shrinker(std::move(example), fails).shrink();
}

}  // namespace kleene::test
