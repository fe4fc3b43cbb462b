// The abstract syntax tree that every dialect is parsed into. The parsers resolve escapes, flags
// and case folding, so a literal and a class are the same kind of leaf: a set of characters.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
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

  [[nodiscard]] bool allows(std::size_t times) const { return max == unbounded || times <= max; }
  friend bool operator==(Count, Count) = default;
};

inline constexpr Count zero_or_more{0, Count::unbounded};
inline constexpr Count one_or_more{1, Count::unbounded};
inline constexpr Count zero_or_one{0, 1};

/// A node without its children.
struct AstNode {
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
    // The last two are not regular. No automaton is built from a tree that has them.
    back_reference,  ///< The text that `group` has captured.
    atomic,  ///< An atomic group that holds a back-reference. atomic.hpp rewrites the others.
  };

  Kind kind = Kind::epsilon;
  Direction direction = Direction::forward;  // of a look-around
  bool negated = false;                      // of a look-around
  bool ignore_case = false;                  // of a back-reference
  Assertion condition;                       // of an assertion
  Count count;                               // of a repeat
  std::uint32_t group = 0;                   // of a capture or a back-reference
  std::uint32_t height = 1;                  // of the subtree, which the parsers limit
  CharSet set;                               // of letters

  friend bool operator==(const AstNode&, const AstNode&) = default;
};

/// A node, which owns its subtree. Build nodes with the static functions, which maintain `height`.
/// Copying, comparing and destroying a tree do not recurse, and neither may its users: see
/// walk.hpp.
struct Ast : AstNode {
  std::vector<Ast> children;

  Ast() = default;
  explicit Ast(const AstNode& childless) : AstNode(childless) {}
  Ast(const Ast& other);
  Ast(Ast&&) noexcept = default;
  Ast& operator=(const Ast& other) { return *this = Ast(other); }
  Ast& operator=(Ast&&) noexcept = default;
  ~Ast() {
    if (!children.empty()) destroy_descendants();
  }

  /// The first child, which is the operand of a unary node.
  [[nodiscard]] const Ast& child() const {
    assert(!children.empty());
    return children.front();
  }
  friend bool operator==(const Ast& left, const Ast& right);

  static Ast epsilon() { return {}; }
  static Ast letters(CharSet set);
  /// Flattens nested concatenations and drops ε parts. Returns ε if no part is left.
  static Ast concatenation(std::vector<Ast> parts);
  static Ast concatenation(Ast first, Ast second);
  /// Returns ∅ if there are no branches.
  static Ast alternation(std::vector<Ast> branches);
  static Ast alternation(Ast first, Ast second);
  static Ast repeat(Ast operand, Count count);
  static Ast intersection(std::vector<Ast> operands);
  static Ast complement(Ast operand);
  static Ast capture(Ast operand, std::uint32_t group);
  static Ast assertion(Assertion condition);
  static Ast look_around(Ast operand, Direction direction, bool negated);
  static Ast keep();
  static Ast back_reference(std::uint32_t group, bool ignore_case);
  static Ast atomic(Ast operand);

 private:
  void destroy_descendants() noexcept;
};

/// The children of an alternation, or else the tree itself as the only branch.
inline std::span<const Ast> branches_of(const Ast& ast) {
  return ast.kind == Ast::Kind::alternation ? std::span(ast.children) : std::span(&ast, 1);
}

/// Whether the tree has a node of this kind.
bool contains(const Ast& ast, Ast::Kind kind);

/// Whether the tree can match the empty word, assuming that its assertions and look-arounds hold
/// and that its back-references are empty.
bool is_nullable(const Ast& ast);

std::size_t count_nodes(const Ast& ast);

/// Equal trees have equal hashes.
std::size_t hash_of(const Ast& ast);

}  // namespace kleene::detail
