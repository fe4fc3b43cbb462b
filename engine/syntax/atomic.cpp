// An atomic group commits to the first way in which a backtracker can match its contents. An
// automaton follows all ways at once and cannot commit, so the group is rewritten to have only
// that one way.
//
// A way is the first if, at each choice, no preferred option could have reached the end of the
// group. So each option gets a guard: a negative look-ahead for the preferred options followed by
// the rest of the group.
//
//   (?>(a|b)c)  is  (a|(?!ac)b)c          (?>a*)  is  a*(?!a)
#include "syntax/atomic.hpp"

#include <cassert>
#include <utility>
#include <vector>

#include "kleene/error.hpp"
#include "util/recursive.hpp"

namespace kleene::detail {
namespace {

// The guards copy parts of the group, so the result can be quadratic in its size. The copies go
// through `Reader::weighed_copy`, which enforces the limit on a pattern's size.
class AtomicRewriter {
 public:
  explicit AtomicRewriter(const Reader& reader) : reader_(&reader) {}

  // Restricts `ast` to its first match after which `rest`, the remainder of the group, matches too.
  Recursive<Ast> rewrite(const Ast& ast, const Ast& rest) {
    switch (ast.kind) {
      case Ast::Kind::concatenation: return rewrite_concatenation(ast, rest);
      case Ast::Kind::alternation: return rewrite_alternation(ast, rest);
      case Ast::Kind::repeat: return rewrite_repeat(ast.child(), ast.count, rest);
      case Ast::Kind::capture: return rewrite_capture(ast, rest);
      case Ast::Kind::intersection:
      case Ast::Kind::complement:
        throw Error(ErrorKind::unsupported, "an atomic group cannot hold & or ~");
      case Ast::Kind::epsilon:
      case Ast::Kind::letters:
      case Ast::Kind::assertion:
      case Ast::Kind::look_around:
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic:
      case Ast::Kind::keep: break;  // these offer no choice
    }
    return reader_->weighed_copy(ast);
  }

 private:
  static Ast not_followed_by(Ast ahead) {
    return Ast::look_around(std::move(ahead), Direction::forward, true);
  }

  [[nodiscard]] Ast concatenate_copies(const Ast& first, const Ast& second) const {
    return Ast::concatenation(reader_->weighed_copy(first), reader_->weighed_copy(second));
  }

  Recursive<Ast> rewrite_capture(const Ast& ast, const Ast& rest) {
    Ast inside = co_await rewrite(ast.child(), rest);
    co_return Ast::capture(std::move(inside), ast.group);
  }

  // Goes from right to left, because each part's `rest` is everything after that part.
  Recursive<Ast> rewrite_concatenation(const Ast& ast, Ast rest) {
    std::vector<Ast> parts(ast.children.size());
    for (std::size_t i = parts.size(); i-- > 0;) {
      parts[i] = co_await rewrite(ast.children[i], rest);
      rest = concatenate_copies(ast.children[i], rest);
    }
    co_return Ast::concatenation(std::move(parts));
  }

  Recursive<Ast> rewrite_alternation(const Ast& ast, const Ast& rest) {
    std::vector<Ast> earlier;
    std::vector<Ast> branches;
    for (const Ast& branch : ast.children) {
      Ast guard;
      if (!earlier.empty())
        guard = not_followed_by(concatenate_copies(Ast::alternation(earlier), rest));
      Ast rewritten = co_await rewrite(branch, rest);
      branches.push_back(Ast::concatenation(std::move(guard), std::move(rewritten)));
      earlier.push_back(branch);
    }
    co_return Ast::alternation(std::move(branches));
  }

  // Unrolls the required iterations. The optional ones follow as a star or as nested options.
  Recursive<Ast> rewrite_repeat(const Ast& body, Count count, const Ast& rest) {
    if (body.kind == Ast::Kind::letters) {
      if (count.min == count.max) co_return Ast::repeat(reader_->weighed_copy(body), count);
      if (count.greedy && rest.kind == Ast::Kind::epsilon) co_return longest_run(body, count);
    }
    std::vector<Ast> parts;
    while (count.min > 0) {
      --count.min;
      if (count.max != Count::unbounded) --count.max;
      const Ast continuation = concatenate_copies(Ast::repeat(body, count), rest);
      parts.push_back(co_await rewrite(body, continuation));
    }
    if (count.max == Count::unbounded) {
      parts.push_back(co_await rewrite_star(body, count.greedy, rest));
    } else {
      parts.push_back(co_await rewrite_optionals(body, count, rest));
    }
    co_return Ast::concatenation(std::move(parts));
  }

  // The common case, a greedy repeat of one class at the end of the group, needs a single guard:
  // x{2,9}+ is x{9}|x{2,8}(?!x).
  [[nodiscard]] Ast longest_run(const Ast& letters, Count count) const {
    assert(letters.kind == Ast::Kind::letters && count.min < count.max);
    if (count.max == Count::unbounded)
      return concatenate_copies(Ast::repeat(letters, count), not_followed_by(letters));
    return Ast::alternation(Ast::repeat(reader_->weighed_copy(letters), {count.max, count.max}),
                            concatenate_copies(Ast::repeat(letters, {count.min, count.max - 1}),
                                               not_followed_by(letters)));
  }

  // A lazy star iterates only while `rest` cannot match. A greedy star stops only where another
  // iteration cannot lead to a match.
  Recursive<Ast> rewrite_star(const Ast& body, bool greedy, const Ast& rest) {
    if (is_nullable(body)) {
      throw Error(ErrorKind::unsupported,
                  "an atomic group cannot repeat something that may be empty");
    }
    const Ast continuation = concatenate_copies(Ast::repeat(body, zero_or_more), rest);
    Ast iteration = co_await rewrite(body, continuation);
    if (!greedy)
      co_return Ast::repeat(concatenate_copies(not_followed_by(rest), iteration),
                            {0, Count::unbounded, false});
    const Ast& after_iteration = rest.kind == Ast::Kind::epsilon ? rest : continuation;
    co_return Ast::concatenation(Ast::repeat(std::move(iteration), zero_or_more),
                                 not_followed_by(concatenate_copies(body, after_iteration)));
  }

  // Up to `count.max` optional iterations, as in (x(x(x)?)?)?, built from the innermost outwards.
  Recursive<Ast> rewrite_optionals(const Ast& body, Count count, const Ast& rest) {
    assert(count.min == 0 && count.max != Count::unbounded);
    Ast later;
    for (std::uint32_t left = 0; left < count.max; ++left) {
      const Ast continuation = concatenate_copies(Ast::repeat(body, {0, left}), rest);
      const Ast once = co_await rewrite(body, continuation);
      Ast iteration = concatenate_copies(once, later);
      later = count.greedy
                  ? Ast::alternation(std::move(iteration),
                                     not_followed_by(concatenate_copies(body, continuation)))
                  : Ast::alternation(Ast(), concatenate_copies(not_followed_by(rest), iteration));
    }
    co_return later;
  }

  const Reader* reader_;
};

}  // namespace

Ast atomic(const Ast& ast, const Reader& reader) {
  if (reader.has_back_references() && contains(ast, Ast::Kind::back_reference))
    return Ast::atomic(reader.weighed_copy(ast));
  return AtomicRewriter(reader).rewrite(ast, Ast::epsilon()).run();
}

}  // namespace kleene::detail
