// Thompson's construction. Each subexpression becomes a fragment of the NFA with one entry and one
// exit, and each operator joins the fragments of its operands with ε-edges.
//
// Here a fragment begins at a given state that has no edges yet, and ends in a state that has none
// either. So unlike in the textbook, a concatenation needs no ε-edge: the second fragment begins
// where the first ends. The order in which a state's edges are added is their order of preference.
#include "automata/thompson.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <map>
#include <utility>

#include "automata/boolean_dfa.hpp"
#include "automata/utf8_trie.hpp"
#include "kleene/error.hpp"
#include "syntax/walk.hpp"

namespace kleene::detail {
namespace {

// Costs, in steps of a StepBudget.
constexpr std::size_t edge_cost = 12;  // building one edge
constexpr std::size_t trie_cost = 40;  // putting one range into a UTF-8 trie
constexpr std::size_t node_cost = 12;  // hashing one node of a tree

class Thompson {
 public:
  static Recursive<ThompsonResult> build(std::span<const Ast> trees,
                                         const ThompsonSettings& settings) {
    Thompson construction(settings);
    const StateId start = construction.nfa_.add_state();
    for (const Ast& ast : trees) {
      const StateId from = trees.size() == 1 ? start : construction.branch_from(start);
      construction.nfa_.set_accepting(co_await construction.add(ast, from));
    }
    co_return std::move(construction).finish(start);
  }

 private:
  explicit Thompson(const ThompsonSettings& settings) : settings_(&settings) {}

  ThompsonResult finish(StateId start) && {
    settings_->spend(edge_cost * size());
    return {std::move(nfa_).build(start), std::move(look_arounds_)};
  }

  // Adds the fragment for `ast` at `from`, and returns its end.
  Recursive<StateId> add(const Ast& ast, StateId from) {
    ++fragments_;
    check_size();
    switch (ast.kind) {
      case Ast::Kind::epsilon: return extend(from, Edge::epsilon(0));
      case Ast::Kind::letters: return add_letters(ast.set, from);
      case Ast::Kind::concatenation: return add_concatenation(ast, from);
      case Ast::Kind::alternation: return add_alternation(ast, from);
      case Ast::Kind::repeat: return add_repeat(ast.child(), ast.count, from);
      case Ast::Kind::capture: return add_capture(ast, from);
      case Ast::Kind::assertion: return extend(from, Edge::assertion(ast.condition, 0));
      case Ast::Kind::look_around: return extend(from, Edge::assertion(look_around(ast), 0));
      case Ast::Kind::keep: return extend(from, Edge::save(keep_slot, 0));
      case Ast::Kind::intersection:
      case Ast::Kind::complement: return add_boolean(ast, from);
      case Ast::Kind::back_reference:
      case Ast::Kind::atomic: break;
    }
    throw Error(ErrorKind::unsupported, "no automaton matches a back-reference");
  }

  // Fragments count too, as one may have no edge at all: repeating ∅ must not be free.
  [[nodiscard]] std::size_t size() const { return std::max(fragments_, nfa_.edge_count()); }

  void check_size(std::size_t edges_to_come = 0) const {
    if (std::max(fragments_, nfa_.edge_count() + edges_to_come) <= settings_->max_edges) return;
    throw Error(ErrorKind::budget, "the pattern is too large: its NFA exceeds the budget");
  }

  // Adds `edge` from `from` to a new state, and returns that state. The edge's own target is
  // ignored.
  StateId extend(StateId from, Edge edge) {
    edge.target = nfa_.add_state();
    nfa_.add_edge(from, edge);
    return edge.target;
  }

  StateId branch_from(StateId from) { return extend(from, Edge::epsilon(0)); }

  StateId add_letters(const CharSet& set, StateId from) {
    const StateId to = nfa_.add_state();
    connect(from, set, to);
    return to;
  }

  // Adds the paths from `from` to `to` that read one character of `set`.
  void connect(StateId from, const CharSet& set, StateId to) {
    if (!settings_->as_utf8 || set.empty() || set.ranges().back().last <= last_ascii) {
      for (const Range range : set.ranges()) nfa_.add_edge(from, Edge::letters(range, to));
      return;
    }
    auto [entry, is_new] = tries_.try_emplace(set);
    if (is_new) {
      settings_->spend(trie_cost * set.ranges().size());
      entry->second = utf8_trie(set);
    }
    // Copy the trie: its root becomes `from`, its node 0 becomes `to`, and the rest get new states.
    const Utf8Trie& trie = *entry->second;
    const StateId root = trie.last();
    const StateId first_inner = nfa_.add_states(root - 1);
    nfa_.expect_edges(trie.edges.size());
    for (StateId node = 1; node <= root; ++node) {
      for (const Edge& edge : trie.edges_of(node)) {
        const StateId target = edge.target == 0 ? to : first_inner + edge.target - 1;
        nfa_.add_edge(node == root ? from : first_inner + node - 1,
                      Edge::letters(edge.range, target));
      }
    }
  }

  Recursive<StateId> add_concatenation(const Ast& ast, StateId from) {
    for (const Ast& part : ast.children) from = co_await add(part, from);
    co_return from;
  }

  Recursive<StateId> add_alternation(const Ast& ast, StateId from) {
    std::vector<StateId> ends;
    ends.reserve(ast.children.size());
    for (const Ast& branch : ast.children) ends.push_back(co_await add(branch, branch_from(from)));
    const StateId end = nfa_.add_state();
    for (const StateId branch_end : ends) nfa_.add_edge(branch_end, Edge::epsilon(end));
    co_return end;
  }

  // All copies of a repeat's body have the same size, so a repeat that is too large is refused
  // after its first copy.
  void check_copies(std::size_t edges_before_copy, std::uint32_t copies_to_come) const {
    check_size(copies_to_come * (nfa_.edge_count() - edges_before_copy));
  }

  // r{2,} is rr+, and r{2,4} is rr(r(r)?)?.
  Recursive<StateId> add_repeat(const Ast& body, Count count, StateId from) {
    assert(count.min <= count.max);
    const bool loops = count.max == Count::unbounded;
    const std::uint32_t required_copies = loops && count.min > 0 ? count.min - 1 : count.min;
    for (std::uint32_t left = required_copies; left-- > 0;) {
      const std::size_t edges_before = nfa_.edge_count();
      from = co_await add(body, from);
      check_copies(edges_before, left);
    }
    if (count.min == count.max) co_return from;

    // The states at which the repeat may end, each with the state at which another round begins.
    std::vector<std::pair<StateId, StateId>> choices;
    if (loops) {
      const StateId again = nfa_.add_state();
      if (count.min == 0) {
        choices.emplace_back(from, again);
      } else {
        nfa_.add_edge(from, Edge::epsilon(again));
      }
      const StateId round_end = co_await add(body, again);
      // A lazy star goes back to the choice by which it was entered. At the position where it has
      // just been left, that state is already visited, so an outer loop cannot enter it again. This
      // ranks the paths of (a|r*?)* as RE2 does.
      if (count.min == 0 && !count.greedy && !is_nullable(body)) {
        nfa_.add_edge(round_end, Edge::epsilon(from));
      } else {
        choices.emplace_back(round_end, again);
      }
    } else {
      for (std::uint32_t left = count.max - count.min; left-- > 0;) {
        choices.emplace_back(from, nfa_.add_state());
        const std::size_t edges_before = nfa_.edge_count();
        from = co_await add(body, choices.back().second);
        check_copies(edges_before, left);
      }
    }
    const StateId end = loops ? nfa_.add_state() : extend(from, Edge::epsilon(0));
    for (const auto& [state, more] : choices) {
      nfa_.add_edge(state, Edge::epsilon(count.greedy ? more : end));
      nfa_.add_edge(state, Edge::epsilon(count.greedy ? end : more));
    }
    co_return end;
  }

  Recursive<StateId> add_capture(const Ast& ast, StateId from) {
    assert(ast.group > 0);
    if (settings_->captures) from = extend(from, Edge::save(2 * ast.group, 0));
    const StateId end = co_await add(ast.child(), from);
    co_return settings_->captures ? extend(end, Edge::save(2 * ast.group + 1, 0)) : end;
  }

  // A look-around is an assertion edge with a number. Its operand gets an NFA of its own later.
  Assertion look_around(const Ast& ast) {
    const auto [entry, is_new] = look_around_index_.try_emplace(&ast);
    if (is_new) entry->second = index_of_equal(ast);
    if (entry->second > std::numeric_limits<std::uint16_t>::max()) {
      throw Error(ErrorKind::limit, "the pattern has more than 65536 look-arounds");
    }
    return {Assertion::Kind::look_around, WordRule::ascii,
            static_cast<std::uint16_t>(entry->second), holds_before_ascii(ast)};
  }

  // \X tests for a combining mark after each character. With this, ASCII text decides the test.
  [[nodiscard]] bool holds_before_ascii(const Ast& look_around) const {
    if (!look_around.negated || look_around.direction != Direction::forward ||
        look_around.child().kind != Ast::Kind::letters) {
      return false;
    }
    const CharSet& forbidden = look_around.child().set;
    return forbidden.empty() ||
           (settings_->as_utf8 && forbidden.ranges().front().first > last_ascii);
  }

  // Equal look-arounds share a number. A search checks each number separately, and the patterns of
  // a list often repeat the same look-around.
  std::size_t index_of_equal(const Ast& look_around) {
    settings_->spend(node_cost * count_nodes(look_around));
    const auto [entry, is_new] =
        index_by_hash_.try_emplace(hash_of(look_around), look_arounds_.size());
    if (!is_new && *look_arounds_[entry->second] == look_around) return entry->second;
    look_arounds_.push_back(&look_around);
    return look_arounds_.size() - 1;
  }

  // The copies that a repeat makes share one construction.
  Recursive<StateId> add_boolean(const Ast& ast, StateId from) {
    if (!dfas_.contains(&ast)) {
      Dfa dfa = co_await boolean_dfa(ast, *settings_);
      dfas_.emplace(&ast, std::move(dfa));
    }
    co_return add_dfa(dfas_.at(&ast), from);
  }

  // Embeds a DFA, without its dead state. Each DFA state becomes two: a choosing state, which
  // prefers reading on to leaving the fragment, and a reading state, which has the letter edges.
  StateId add_dfa(const Dfa& dfa, StateId from) {
    const StateId reading = nfa_.add_states(dfa.size());
    const StateId choosing = nfa_.add_states(dfa.size());
    const StateId end = nfa_.add_state();
    nfa_.add_edge(from, Edge::epsilon(choosing + dfa.start()));
    for (StateId state = 0; state < dfa.size(); ++state) {
      check_size();
      settings_->spend(edge_cost * dfa.alphabet().size());
      nfa_.add_edge(choosing + state, Edge::epsilon(reading + state));
      if (dfa.is_accepting(state)) nfa_.add_edge(choosing + state, Edge::epsilon(end));
      std::map<StateId, std::vector<Range>> letters_to;
      for (Letter letter = 0; letter < dfa.alphabet().size(); ++letter) {
        letters_to[dfa.next(state, letter)].push_back(dfa.alphabet()[letter]);
      }
      for (auto& [target, letters] : letters_to) {
        if (dfa.is_dead(target)) continue;
        connect(reading + state, CharSet(std::move(letters)), choosing + target);
      }
    }
    return end;
  }

  const ThompsonSettings* settings_;
  std::size_t fragments_ = 0;
  NfaBuilder nfa_;
  std::map<CharSet, std::shared_ptr<const Utf8Trie>> tries_;
  std::vector<const Ast*> look_arounds_;
  std::map<const Ast*, std::size_t> look_around_index_;  // by node, for the copies of a repeat
  std::map<std::size_t, std::size_t> index_by_hash_;
  std::map<const Ast*, Dfa> dfas_;
};

double max_edges_of_node(const Ast& ast, std::span<const double> of_children) {
  constexpr double around_part = 4;  // the ε-edges into it, out of it, past it and back
  double edges = around_part;
  for (const double of_child : of_children) edges += around_part + of_child;
  switch (ast.kind) {
    case Ast::Kind::letters: return static_cast<double>(max_trie_edges(ast.set));
    case Ast::Kind::repeat:
      return edges * (1.0 + (ast.count.max == Count::unbounded ? ast.count.min : ast.count.max));
    case Ast::Kind::intersection:
    case Ast::Kind::complement:
    case Ast::Kind::back_reference:
    case Ast::Kind::atomic:
    case Ast::Kind::look_around: return std::numeric_limits<double>::infinity();
    case Ast::Kind::epsilon:
    case Ast::Kind::concatenation:
    case Ast::Kind::alternation:
    case Ast::Kind::capture:
    case Ast::Kind::assertion:
    case Ast::Kind::keep: break;
  }
  return edges;
}

}  // namespace

ThompsonResult thompson(const Ast& ast, const ThompsonSettings& settings) {
  return thompson({&ast, 1}, settings);
}

ThompsonResult thompson(std::span<const Ast> trees, const ThompsonSettings& settings) {
  return Thompson::build(trees, settings).run();
}

Recursive<ThompsonResult> nested_thompson(const Ast& ast, const ThompsonSettings& settings) {
  return Thompson::build({&ast, 1}, settings);
}

double max_edge_count(const Ast& ast) { return fold<double>(ast, max_edges_of_node); }

}  // namespace kleene::detail
