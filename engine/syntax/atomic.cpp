// An atomic group keeps only the first path through its contents. A path is the first if, at
// every choice, no option that is preferred to its own could have reached the group's end. So each
// later option is guarded by a negative look-ahead for the earlier ones and what follows them:
//
//   (?>(a|b)c)  is  (a|(?!ac)b)c          (?>a*)  is  a*(?!a)
#include "syntax/atomic.hpp"

#include <utility>

#include "kleene/error.hpp"

namespace kleene::detail {
namespace {

// The guards copy parts of the group, so their size is quadratic. The reader weighs every copy.
class FirstPath {
 public:
  explicit FirstPath(const Reader& reader) : reader_(&reader) {}

  // The first path through `ast` among those after which `rest` matches.
  Ast of(const Ast& ast, const Ast& rest) {
    switch (ast.kind) {
      case Ast::Kind::concatenation: return of_concatenation(ast, rest);
      case Ast::Kind::alternation: return of_alternation(ast, rest);
      case Ast::Kind::repeat: return of_repeat(ast.child(), ast.count, rest);
      case Ast::Kind::capture: return Ast::capture(of(ast.child(), rest), ast.group);
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
        throw Error(ErrorKind::unsupported, "an atomic group cannot hold & or ~");
      default: return reader_->copy(ast);
    }
  }

 private:
  static Ast unless(Ast ahead) {
    return Ast::look_around(std::move(ahead), Direction::forward, true);
  }

  [[nodiscard]] Ast joined(const Ast& first, const Ast& second) const {
    return Ast::concatenation(reader_->copy(first), reader_->copy(second));
  }

  Ast of_concatenation(const Ast& ast, Ast rest) {
    std::vector<Ast> parts(ast.children.size());
    for (std::size_t i = parts.size(); i-- > 0;) {
      parts[i] = of(ast.children[i], rest);
      rest = joined(ast.children[i], rest);
    }
    return Ast::concatenation(std::move(parts));
  }

  Ast of_alternation(const Ast& ast, const Ast& rest) {
    std::vector<Ast> earlier;
    std::vector<Ast> branches;
    for (const Ast& branch : ast.children) {
      Ast guard = earlier.empty() ? Ast() : unless(joined(Ast::alternation(earlier), rest));
      branches.push_back(Ast::concatenation(std::move(guard), of(branch, rest)));
      earlier.push_back(branch);
    }
    return Ast::alternation(std::move(branches));
  }

  Ast of_repeat(const Ast& body, Count count, const Ast& rest) {
    if (body.kind == Ast::Kind::letters) {
      if (count.min == count.max) return Ast::repeat(reader_->copy(body), count);
      if (count.greedy && rest.kind == Ast::Kind::epsilon) return longest_run(body, count);
    }
    std::vector<Ast> parts;
    while (count.min > 0) {
      --count.min;
      if (count.max != Count::unbounded) --count.max;
      parts.push_back(of(body, joined(Ast::repeat(body, count), rest)));
    }
    parts.push_back(count.max == Count::unbounded ? of_star(body, count.greedy, rest)
                                                  : of_optionals(body, count, rest));
    return Ast::concatenation(std::move(parts));
  }

  // The usual possessive repeat needs no guard for each round: x{2,9}+ is x{9}|x{2,8}(?!x).
  [[nodiscard]] Ast longest_run(const Ast& letters, Count count) const {
    if (count.max == Count::unbounded) return joined(Ast::repeat(letters, count), unless(letters));
    return Ast::alternation(
        Ast::repeat(reader_->copy(letters), {count.max, count.max}),
        joined(Ast::repeat(letters, {count.min, count.max - 1}), unless(letters)));
  }

  Ast of_star(const Ast& body, bool greedy, const Ast& rest) {
    if (is_nullable(body)) {
      throw Error(ErrorKind::unsupported,
                  "an atomic group cannot repeat something that may be empty");
    }
    const Ast again = joined(Ast::repeat(body, zero_or_more), rest);
    Ast round = of(body, again);
    if (!greedy) return Ast::repeat(joined(unless(rest), round), {0, Count::unbounded, false});
    const Ast& after_round = rest.kind == Ast::Kind::epsilon ? rest : again;
    return Ast::concatenation(Ast::repeat(std::move(round), zero_or_more),
                              unless(joined(body, after_round)));
  }

  // Up to `count.max` rounds, built from the last one outwards.
  Ast of_optionals(const Ast& body, Count count, const Ast& rest) {
    Ast later;
    for (std::uint32_t left = 0; left < count.max; ++left) {
      const Ast again = joined(Ast::repeat(body, {0, left}), rest);
      Ast round = joined(of(body, again), later);
      later = count.greedy ? Ast::alternation(std::move(round), unless(joined(body, again)))
                           : Ast::alternation(Ast(), joined(unless(rest), round));
    }
    return later;
  }

  const Reader* reader_;
};

}  // namespace

Ast atomic(const Ast& ast, const Reader& reader) {
  return FirstPath(reader).of(ast, Ast::epsilon());
}

}  // namespace kleene::detail
