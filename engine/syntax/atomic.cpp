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
class AtomicRewriter {
 public:
  explicit AtomicRewriter(const Reader& reader) : reader_(&reader) {}

  // The first path through `ast` among those after which `rest` matches.
  Ast rewrite(const Ast& ast, const Ast& rest) {
    switch (ast.kind) {
      case Ast::Kind::concatenation: return rewrite_concatenation(ast, rest);
      case Ast::Kind::alternation: return rewrite_alternation(ast, rest);
      case Ast::Kind::repeat: return rewrite_repeat(ast.child(), ast.count, rest);
      case Ast::Kind::capture: return Ast::capture(rewrite(ast.child(), rest), ast.group);
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
        throw Error(ErrorKind::unsupported, "an atomic group cannot hold & or ~");
      default: return reader_->weighed_copy(ast);
    }
  }

 private:
  static Ast not_followed_by(Ast ahead) {
    return Ast::look_around(std::move(ahead), Direction::forward, true);
  }

  [[nodiscard]] Ast concatenate_copies(const Ast& first, const Ast& second) const {
    return Ast::concatenation(reader_->weighed_copy(first), reader_->weighed_copy(second));
  }

  Ast rewrite_concatenation(const Ast& ast, Ast rest) {
    std::vector<Ast> parts(ast.children.size());
    for (std::size_t i = parts.size(); i-- > 0;) {
      parts[i] = rewrite(ast.children[i], rest);
      rest = concatenate_copies(ast.children[i], rest);
    }
    return Ast::concatenation(std::move(parts));
  }

  Ast rewrite_alternation(const Ast& ast, const Ast& rest) {
    std::vector<Ast> earlier;
    std::vector<Ast> branches;
    for (const Ast& branch : ast.children) {
      Ast guard = earlier.empty()
                      ? Ast()
                      : not_followed_by(concatenate_copies(Ast::alternation(earlier), rest));
      branches.push_back(Ast::concatenation(std::move(guard), rewrite(branch, rest)));
      earlier.push_back(branch);
    }
    return Ast::alternation(std::move(branches));
  }

  Ast rewrite_repeat(const Ast& body, Count count, const Ast& rest) {
    if (body.kind == Ast::Kind::letters) {
      if (count.min == count.max) return Ast::repeat(reader_->weighed_copy(body), count);
      if (count.greedy && rest.kind == Ast::Kind::epsilon) return longest_run(body, count);
    }
    std::vector<Ast> parts;
    while (count.min > 0) {
      --count.min;
      if (count.max != Count::unbounded) --count.max;
      parts.push_back(rewrite(body, concatenate_copies(Ast::repeat(body, count), rest)));
    }
    parts.push_back(count.max == Count::unbounded ? rewrite_star(body, count.greedy, rest)
                                                  : rewrite_optionals(body, count, rest));
    return Ast::concatenation(std::move(parts));
  }

  // The usual possessive repeat needs no guard for each round: x{2,9}+ is x{9}|x{2,8}(?!x).
  [[nodiscard]] Ast longest_run(const Ast& letters, Count count) const {
    if (count.max == Count::unbounded)
      return concatenate_copies(Ast::repeat(letters, count), not_followed_by(letters));
    return Ast::alternation(Ast::repeat(reader_->weighed_copy(letters), {count.max, count.max}),
                            concatenate_copies(Ast::repeat(letters, {count.min, count.max - 1}),
                                               not_followed_by(letters)));
  }

  Ast rewrite_star(const Ast& body, bool greedy, const Ast& rest) {
    if (is_nullable(body)) {
      throw Error(ErrorKind::unsupported,
                  "an atomic group cannot repeat something that may be empty");
    }
    const Ast continuation = concatenate_copies(Ast::repeat(body, zero_or_more), rest);
    Ast iteration = rewrite(body, continuation);
    if (!greedy)
      return Ast::repeat(concatenate_copies(not_followed_by(rest), iteration),
                         {0, Count::unbounded, false});
    const Ast& after_iteration = rest.kind == Ast::Kind::epsilon ? rest : continuation;
    return Ast::concatenation(Ast::repeat(std::move(iteration), zero_or_more),
                              not_followed_by(concatenate_copies(body, after_iteration)));
  }

  // Up to `count.max` rounds, built from the last one outwards.
  Ast rewrite_optionals(const Ast& body, Count count, const Ast& rest) {
    Ast later;
    for (std::uint32_t left = 0; left < count.max; ++left) {
      const Ast continuation = concatenate_copies(Ast::repeat(body, {0, left}), rest);
      Ast iteration = concatenate_copies(rewrite(body, continuation), later);
      later = count.greedy
                  ? Ast::alternation(std::move(iteration),
                                     not_followed_by(concatenate_copies(body, continuation)))
                  : Ast::alternation(Ast(), concatenate_copies(not_followed_by(rest), iteration));
    }
    return later;
  }

  const Reader* reader_;
};

}  // namespace

Ast atomic(const Ast& ast, const Reader& reader) {
  return AtomicRewriter(reader).rewrite(ast, Ast::epsilon());
}

}  // namespace kleene::detail
