// Expressions over columns that are simplified as they are built.
//
// Kleene's recurrence uses each partial result many times, so terms are shared: equal ones have one
// number, and comparing them takes constant time. An Ast, being a tree, could not do that.
#pragma once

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

/// Its builders throw an Error of kind `limit` for a term that no parser would take, and of kind
/// `budget` once the effort is spent.
class TermPool {
 public:
  enum class Kind : std::uint8_t { empty_set, empty_word, letter, sum, product, star };

  struct Node {
    Kind kind;
    bool is_nullable = false;
    Letter column = 0;
    std::uint32_t height = 1;
    std::size_t length = 1;  ///< In the course's notation.
    TermList parts;          ///< A sum has no sum among them, and a product no product.
  };

  static constexpr Term empty_set = 0;
  static constexpr Term empty_word = 1;

  TermPool(Letter columns, std::size_t max_steps);

  [[nodiscard]] const Node& operator[](Term term) const { return nodes_[term]; }
  [[nodiscard]] static Term letter(Letter column) { return empty_word + 1 + column; }

  // These apply the laws (laws.cpp).
  Term sum(const TermList& branches);
  Term product(const TermList& factors);
  Term star(Term body);

  /// Counts work that a caller does between the builders.
  void spend(std::size_t max_steps) { step_budget_.spend(max_steps); }

  /// A node as it is given, unless it has fewer than two parts and is no star.
  Term make(Kind kind, TermList parts);
  /// The parts of a sum or product of this kind; of any other term, that term alone.
  [[nodiscard]] TermList parts_as(Kind kind, Term term) const;

 private:
  [[nodiscard]] bool is(Kind kind, Term term) const { return nodes_[term].kind == kind; }
  [[nodiscard]] Term body_of(Term star) const { return nodes_[star].parts.front(); }

  bool includes(Term large, Term small, int depth = 0);
  bool star_includes(Term body, Term small, int depth);
  std::optional<Term> as_star(Term term);
  void absorb_empty_word(TermList& branches);
  bool factor_once(TermList& branches);
  bool join_last(TermList& factors);
  std::optional<Term> denested(Term inner, Term loop, bool inner_is_first);
  void collect_under_star(Term term, TermList& branches);

  std::deque<Node> nodes_;  // references to them stay valid
  std::map<std::pair<Kind, TermList>, Term> known_;
  std::map<TermList, Term> known_sums_;
  StepBudget step_budget_;
};

}  // namespace kleene::detail
