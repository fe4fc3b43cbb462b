// Terms: regular expressions over columns that are simplified as they are built. As in the course,
// a union is called a sum and a concatenation a product.
//
// Kleene's recurrence uses each partial result many times, which a tree such as Ast would have to
// copy. So terms are hash-consed: the pool stores each distinct term once, and a Term is its index.
// Comparing two terms then takes constant time.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/alphabet.hpp"
#include "theory/limits.hpp"

namespace kleene::detail {

using Term = std::uint32_t;
using TermList = std::vector<Term>;

/// The constructors of terms throw an Error of kind `limit` for a term that no parser would take,
/// and of kind `budget` after `max_steps` steps.
class TermPool {
 public:
  enum class Kind : std::uint8_t { empty_set, empty_word, letter, sum, product, star };

  struct Node {
    Kind kind;
    bool is_nullable = false;  ///< Whether its language holds ε.
    Letter column = 0;
    std::uint32_t height = 1;
    std::size_t length = 1;  ///< Of its text in the course's notation.
    TermList parts;          ///< Flattened: no sum within a sum, no product within a product.
  };

  static constexpr Term empty_set = 0;
  static constexpr Term empty_word = 1;

  TermPool(Letter columns, std::size_t max_steps);

  [[nodiscard]] const Node& operator[](Term term) const { return nodes_[term]; }
  [[nodiscard]] static Term letter(Letter column) { return empty_word + 1 + column; }

  // These constructors simplify by the algebraic laws, in term_laws.cpp.
  Term sum(const TermList& branches);
  Term product(const TermList& factors);
  Term star(Term body);

  /// Charges the pool's budget for work that the caller does itself.
  void spend(std::size_t steps) { step_budget_.spend(steps); }

  /// Makes a sum, product or star without applying the laws. A sum or product of one part is that
  /// part, and of no parts it is ∅ or ε.
  Term make(Kind kind, TermList parts);
  /// The term seen as a sum or as a product: its parts if it is of that kind, no parts if it is the
  /// unit (∅ or ε), and otherwise the term alone.
  [[nodiscard]] TermList parts_as(Kind kind, Term term) const;

 private:
  [[nodiscard]] bool is(Kind kind, Term term) const { return nodes_[term].kind == kind; }
  [[nodiscard]] Term body_of(Term star) const {
    assert(is(Kind::star, star));
    return nodes_[star].parts.front();
  }

  bool includes(Term large, Term small, int depth = 0);
  bool star_includes(Term body, Term small, int depth);
  std::optional<Term> as_star(Term term);
  void absorb_empty_word(TermList& branches);
  bool factor_once(TermList& branches);
  bool join_last(TermList& factors);
  std::optional<Term> denested(Term inner, Term loop, bool inner_is_first);
  void collect_under_star(Term term, TermList& branches);

  std::deque<Node> nodes_;  // a deque, so that references stay valid as it grows
  std::map<std::pair<Kind, TermList>, Term> known_;
  std::map<TermList, Term> known_sums_;  // caches `sum`
  StepBudget step_budget_;
};

}  // namespace kleene::detail
