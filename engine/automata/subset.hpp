// The step of the subset construction, shared by the lazy and the complete DFA.
//
// For a language it is the textbook's: move on the letter, then close under ε. A search adds:
//
// - Assertions look at the next byte, so a set is closed only once that byte is known, just before
//   the move. A match is therefore noticed one byte late: an accepting state means that a match
//   ended before the byte just read. After the last byte, a search reads `end_of_text`.
// - An assertion that the two neighbouring bytes cannot settle leads to a state that asks about it.
//   That state reads the answer in place of a byte, and the step is then taken again.
// - Unless it is anchored, the search adds the NFA's start at each position until it has a match.
// - To find the leftmost match, a set keeps its states in order: by preference for leftmost-first,
//   and in groups by starting position for leftmost-longest. A match drops all that rank below it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/look_context.hpp"
#include "automata/nfa.hpp"
#include "automata/visited_states.hpp"
#include "syntax/ast.hpp"
#include "util/step_budget.hpp"

namespace kleene::detail {

enum class MatchKind : std::uint8_t {
  earliest,          ///< The first position at which a match ends.
  leftmost_first,    ///< The end of the leftmost-first match.
  leftmost_longest,  ///< The end of the leftmost-longest match.
  all,               ///< Every position at which a match ends.
  which_patterns,    ///< As `all`. A set also holds `nfa.size() + q` for each accepting q just
                     ///< reached.
};

/// What a search is to find, and which way it reads.
struct SearchConfig {
  MatchKind match_kind = MatchKind::earliest;
  bool anchored = false;
  Direction direction = Direction::forward;

  [[nodiscard]] bool wants_every_match() const {
    return match_kind == MatchKind::all || match_kind == MatchKind::which_patterns;
  }
  /// A number below `search_config_count` that no other task has.
  [[nodiscard]] std::size_t index() const {
    return static_cast<std::size_t>(match_kind) * 4 + (anchored ? 2 : 0) +
           static_cast<std::size_t>(direction);
  }
};
inline constexpr std::size_t search_config_count = 20;

/// The label of a state from which a search for a span could start afresh: no match is under way.
inline constexpr Label no_match_in_progress = 2;
/// A state labelled `first_assertion_label + a.code()` asks whether the assertion `a` holds.
inline constexpr Label first_assertion_label = 3;
/// The letters that such a state reads.
inline constexpr Letter assertion_fails = 0;
inline constexpr Letter assertion_holds = 1;

/// A state of the DFA.
struct Subset {
  static constexpr StateId group_end = std::numeric_limits<StateId>::max();

  std::vector<StateId> states;
  Label label = rejecting;
  LookContext behind = LookContext::other;
  bool adds_start = false;  ///< Whether matches may still start.

  // While questions are asked: the letter that waits, and the sorted `2 * code + result`s.
  Letter deferred_letter = 0;
  std::vector<std::uint32_t> assertion_results;
};

class SubsetStep {
 public:
  /// For the NFA's language. The NFA has no assertions, and must outlive this. If there is an
  /// `step_budget`, it pays for each step.
  SubsetStep(const Nfa& nfa, Alphabet alphabet, StepBudget* step_budget = nullptr);
  /// For a search in bytes.
  SubsetStep(const Nfa& nfa, SearchConfig config, TextFormat format,
             StepBudget* step_budget = nullptr);

  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }

  /// One for a language; for a search, one for each LookContext that may lie behind its start.
  [[nodiscard]] std::vector<Subset> starts();

  void step(const Subset& from, Letter letter, Subset& to);

 private:
  enum class Outcome : std::uint8_t { none, match, deferred };

  void language_step(const Subset& from, Letter letter, Subset& to);
  void close(Subset& subset);

  void search_step(const Subset& from, Letter letter, Subset& to);
  Outcome advance_all(const Subset& from, Subset& to);
  Outcome advance(StateId origin, Subset& to);
  bool could_continue(StateId origin);
  [[nodiscard]] std::optional<bool> evaluate(Assertion assertion) const;
  [[nodiscard]] StateId skip_chain(StateId state) const;
  void end_group(Subset& subset) const;
  void finish(Subset& subset, LookContext behind, bool matched) const;

  const Nfa* nfa_;
  StepBudget* step_budget_;
  std::optional<SearchConfig> config_;
  TextFormat format_;
  std::array<LookContext, look_context_count>
      context_classes_{};  // sides that no assertion tells apart are merged
  Alphabet alphabet_;

  // The step under way.
  std::size_t work_ = 0;  // the states and edges that it has looked at
  Symbol symbol_ = 0;
  LookContext behind_ = LookContext::other;
  LookContext ahead_ = LookContext::other;
  std::vector<std::uint32_t> assertion_results_;
  Assertion deferred_assertion_;
  std::vector<const Edge*> pending_;
  VisitedStates in_closure_;
  VisitedStates in_target_;
  VisitedStates explored_;
};

}  // namespace kleene::detail
