// The one syntax tree that every dialect is parsed into. Case folding, flags and escapes are gone
// by now: a letter is just a set of characters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "syntax/assertion.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

enum class Direction : std::uint8_t { forward, backward };

/// How often a repeat matches its operand.
struct Count {
  static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t min = 0;
  std::uint32_t max = unbounded;
  bool greedy = true;

  friend bool operator==(Count, Count) = default;
};

inline constexpr Count zero_or_more{0, Count::unbounded};
inline constexpr Count one_or_more{1, Count::unbounded};
inline constexpr Count zero_or_one{0, 1};

struct Ast {
  enum class Kind : std::uint8_t {
    epsilon,
    letters,  ///< Any one member of `set`. The empty set is ∅.
    concatenation,
    alternation,  ///< The children are in order of preference.
    repeat,
    intersection,
    complement,
    capture,
    assertion,
    look_around,
    keep,  ///< `\K`: the reported match starts here.
  };

  Kind kind = Kind::epsilon;
  Direction direction = Direction::forward;  // of a look-around
  bool negated = false;                      // of a look-around
  Assertion condition;                       // of an assertion
  Count count;                               // of a repeat
  std::uint32_t group = 0;                   // of a capture
  std::uint32_t height = 1;                  // kept so that parsers can bound every recursion
  CharSet set;
  std::vector<Ast> children;

  [[nodiscard]] const Ast& child() const { return children.front(); }
  friend bool operator==(const Ast&, const Ast&) = default;

  static Ast epsilon() { return {}; }
  static Ast letters(CharSet set);
  /// Nested concatenations are flattened; of no parts it is ε.
  static Ast concatenation(std::vector<Ast> parts);
  static Ast concatenation(Ast first, Ast second);
  /// Of no branches it is ∅.
  static Ast alternation(std::vector<Ast> branches);
  static Ast alternation(Ast first, Ast second);
  static Ast repeat(Ast operand, Count count);
  static Ast intersection(std::vector<Ast> operands);
  static Ast complement(Ast operand);
  static Ast capture(Ast operand, std::uint32_t group);
  static Ast assertion(Assertion condition);
  static Ast look_around(Ast operand, Direction direction, bool negated);
  static Ast keep();
};

bool contains(const Ast& ast, Ast::Kind kind);

/// Whether it may match the empty word, if all its assertions hold.
bool is_nullable(const Ast& ast);

std::size_t count_nodes(const Ast& ast);

/// Equal trees have equal hashes.
std::size_t hash_of(const Ast& ast);

}  // namespace kleene::detail
