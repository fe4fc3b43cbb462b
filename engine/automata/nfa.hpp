// A nondeterministic finite automaton with ε-edges. An Nfa is immutable and keeps all its edges in
// one array, sorted by source. An NfaBuilder collects states and edges in any order.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "syntax/assertion.hpp"
#include "unicode/char_set.hpp"

namespace kleene::detail {

/// A state is its index in its automaton.
using StateId = std::uint32_t;

struct Edge {
  enum class Kind : std::uint8_t {
    letters,    ///< Reads one symbol of `range`.
    epsilon,    ///< Reads nothing, as do the kinds below.
    assertion,  ///< May be taken only where its condition holds.
    save,       ///< Notes the position in a slot, for captures.
  };

  Kind kind = Kind::epsilon;
  Range range{};  // an assertion keeps its code in `first`, and a save its slot
  StateId target = 0;

  static Edge letters(Range range, StateId target) { return {Kind::letters, range, target}; }
  static Edge epsilon(StateId target) { return {Kind::epsilon, {}, target}; }
  static Edge assertion(Assertion condition, StateId target) {
    return {Kind::assertion, {condition.code(), 0}, target};
  }
  static Edge save(std::uint32_t slot, StateId target) { return {Kind::save, {slot, 0}, target}; }

  [[nodiscard]] bool reads(Symbol symbol) const {
    return kind == Kind::letters && range.contains(symbol);
  }
  [[nodiscard]] Assertion condition() const {
    assert(kind == Kind::assertion);
    return Assertion::from_code(range.first);
  }
  [[nodiscard]] std::uint32_t slot() const {
    assert(kind == Kind::save);
    return range.first;
  }

  friend auto operator<=>(const Edge&, const Edge&) = default;
};

/// A state's edges are in order of preference, which leftmost-first matching follows.
class Nfa {
 public:
  [[nodiscard]] StateId size() const { return static_cast<StateId>(accepting_.size()); }
  [[nodiscard]] StateId start() const { return start_; }
  [[nodiscard]] bool is_accepting(StateId state) const {
    assert(state < size());
    return accepting_[state] != 0;
  }
  [[nodiscard]] std::span<const Edge> edges(StateId state) const {
    assert(state < size());
    return {edges_.data() + first_edge_[state], edges_.data() + first_edge_[state + 1]};
  }
  [[nodiscard]] std::span<const Edge> all_edges() const { return edges_; }

 private:
  friend class NfaBuilder;
  Nfa() = default;

  StateId start_ = 0;
  std::vector<std::uint8_t> accepting_;
  std::vector<std::uint32_t> first_edge_;  // into edges_, with one more entry than there are states
  std::vector<Edge> edges_;
};

class NfaBuilder {
 public:
  /// Adds `count` states and returns the first.
  StateId add_states(std::size_t count);
  StateId add_state() { return add_states(1); }
  void add_edge(StateId source, Edge edge) { edges_.push_back({source, edge}); }
  /// Reserves room for at least `count` more edges, to avoid growing the array several times.
  void expect_edges(std::size_t count) {
    if (edges_.size() + count > edges_.capacity()) edges_.reserve(2 * (edges_.size() + count));
  }
  void set_accepting(StateId state) {
    assert(state < accepting_.size());
    accepting_[state] = 1;
  }

  [[nodiscard]] std::size_t edge_count() const { return edges_.size(); }
  /// Every state that an edge names must have been added by now.
  [[nodiscard]] Nfa build(StateId start) &&;

 private:
  struct SourcedEdge {
    StateId source = 0;
    Edge edge;
  };

  std::vector<std::uint8_t> accepting_;
  std::vector<SourcedEdge> edges_;
};

/// The NFA of the mirrored words: every edge turned round, start and accepting states swapped.
Nfa reverse(const Nfa& nfa);

}  // namespace kleene::detail
