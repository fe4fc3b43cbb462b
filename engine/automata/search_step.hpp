// The subset step of a search, shared by the lazy DFA and the complete one. Read subset.hpp first.
//
// The textbook's DFA tells whether a whole word is in a language. A search has to find matches
// anywhere in a text, so this step adds four things, much as RE2's DFA does:
//
// - Unanchored start. The NFA's start state joins the set at each position, until there is a match.
// - Look context. An assertion such as `\b` depends on the bytes on both sides of a position. A
//   set remembers the kind of byte behind it, and its ε-closure is put off until the next byte is
//   known. So the order is closure, then move, and a match shows one byte late: an accepting state
//   means that a match ended before the byte just read. A search reads `end_of_text` last.
// - Deferred assertions. Two bytes cannot decide a look-around, or a Unicode `\b`. The step then
//   leads to an assertion state, whose label names the assertion. The code that runs the DFA checks
//   the assertion against the text and feeds the result to that state as a letter. The step on the
//   original byte is then taken again, with the result known.
// - Match priority. A set keeps its states in order: by preference for leftmost-first, and in
//   groups by starting position for leftmost-longest. A match drops all states that rank below it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "automata/look_context.hpp"
#include "automata/search_config.hpp"
#include "automata/subset.hpp"

namespace kleene::detail {

/// The label of a state in which a leftmost search is as it was at its start. The label keeps
/// minimization from merging such a state with others, so a run can tell that it may stop there.
inline constexpr Label no_match_in_progress = 2;
/// The assertion state for the assertion `a` has the label `first_assertion_label + a.code()`.
inline constexpr Label first_assertion_label = 3;
/// The letters that an assertion state reads.
inline constexpr Letter assertion_fails = 0;
inline constexpr Letter assertion_holds = 1;

/// A state of a searching DFA. Unlike in a plain Subset, `states` is not yet closed under ε, and is
/// in order of priority. For `MatchKind::which_patterns` it also holds `nfa.size() + q` for each
/// accepting state q that the last step reached.
struct SearchSubset : Subset {
  /// For leftmost-longest, this value in `states` ends a group with one starting position.
  static constexpr StateId group_end = std::numeric_limits<StateId>::max();

  LookContext behind = LookContext::other;  ///< The kind of byte that was read last.
  bool adds_start = false;                  ///< Whether new matches may still start.

  // Only an assertion state uses these.
  Letter deferred_letter = 0;  ///< The letter whose step waits for the assertion's result.
  /// The results known at this position, sorted. Each is `2 * code`, plus 1 if the assertion holds.
  std::vector<std::uint32_t> assertion_results;
};

class SearchStep : private SubsetStep {
 public:
  /// The NFA reads bytes in the search's direction, and must outlive this object.
  SearchStep(const Nfa& nfa, SearchConfig config, TextFormat format,
             StepBudget* step_budget = nullptr);

  using SubsetStep::alphabet;

  /// A start state for each LookContext that may lie behind the first position, in their order.
  [[nodiscard]] std::vector<SearchSubset> starts() const;

  /// Sets `to` to the successor of `from`. If `from` is an assertion state, `letter` is the result.
  void step(const SearchSubset& from, Letter letter, SearchSubset& to);

 private:
  /// What the closure ran into: nothing of note, an accepting state, or an undecided assertion.
  enum class Outcome : std::uint8_t { none, match, deferred };

  Outcome advance_all(const SearchSubset& from, SearchSubset& to);
  Outcome advance(StateId origin, SearchSubset& to);
  bool could_continue(StateId origin);
  [[nodiscard]] std::optional<bool> evaluate(Assertion assertion) const;
  [[nodiscard]] StateId skip_chain(StateId state) const;
  void end_group(SearchSubset& subset) const;
  void finish(SearchSubset& subset, LookContext behind, bool matched) const;

  SearchConfig config_;
  TextFormat format_;
  std::array<LookContext, look_context_count> context_classes_;

  // The current step.
  Symbol symbol_ = 0;
  LookContext behind_ = LookContext::other;
  LookContext ahead_ = LookContext::other;
  std::vector<std::uint32_t> assertion_results_;
  Assertion deferred_assertion_;
  std::vector<const Edge*> pending_;  // the stack of `advance`
  VisitedStates in_target_;           // the states that `to` has
  VisitedStates explored_;            // by `could_continue`
};

}  // namespace kleene::detail
