// Finite automata and regular languages: the constructions and decisions of a first course.
//
// Every function here throws Error: of kind `budget` past the budget of its Work, and of another
// kind for a malformed expression or word. Two operands are taken over the union of their
// alphabets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kleene/error.hpp"
#include "kleene/letters.hpp"
#include "kleene/options.hpp"

namespace kleene {

/// An NFA whose moves may read ε or whole words. A DFA is a special case. Missing moves reject.
class Automaton {
 public:
  /// A state is its number, from 0. Passing one that does not exist throws `std::out_of_range`.
  using State = std::uint32_t;

  struct Move {
    State from;
    std::uint32_t label;  ///< An index into `labels()`.
    State to;
  };

  /// States q0, q1, … without moves; at least one. None accepts, and the first is the start.
  explicit Automaton(std::size_t size = 1);
  /// The same with names. A name that has occurred before gets a number appended.
  explicit Automaton(std::vector<std::string> names);

  void set_start(State state);
  void set_accepting(State state, bool accepting = true);
  /// Returns the label's index, which any number of moves may use. Its letters join the alphabet.
  std::uint32_t add_label(MoveLabel label);
  void add_move(Move move);
  /// Makes room for this many moves in all.
  void reserve_moves(std::size_t count) { moves_.reserve(count); }
  /// Replaces the alphabet, and removes the letters outside it from all classes. Throws Error if a
  /// move reads such a letter alone or in a word.
  void set_alphabet(Letters alphabet);

  [[nodiscard]] State size() const { return static_cast<State>(accepting_.size()); }
  [[nodiscard]] State start() const { return start_; }
  [[nodiscard]] bool is_accepting(State state) const { return accepting_.at(state); }
  [[nodiscard]] std::string name(State state) const;
  /// Whether it was made with names.
  [[nodiscard]] bool has_names() const { return !names_.empty(); }
  [[nodiscard]] const Letters& alphabet() const { return alphabet_; }
  [[nodiscard]] std::span<const MoveLabel> labels() const { return labels_; }
  [[nodiscard]] std::span<const Move> moves() const { return moves_; }

 private:
  State start_ = 0;
  std::vector<bool> accepting_;
  std::vector<std::string> names_;
  Letters alphabet_;
  std::vector<MoveLabel> labels_;
  std::vector<Move> moves_;
};

/// One step of a construction, as a textbook would show it. It is for people: the wording may
/// change.
struct Step {
  std::string caption;
  std::vector<std::vector<std::string>> rows;  ///< A table, which may be empty or ragged.
};

/// The budget of an operation, and callbacks that follow its course.
struct Work {
  /// No automaton may have more states. The limits on moves and memory grow with it.
  std::size_t max_states = 5'000'000;
  /// If set, it is called with each Step. That never changes a result.
  std::function<void(const Step&)> on_step;
  /// If set, a long construction calls it very often with the number of states or pairs done so
  /// far.
  std::function<void(std::size_t)> on_progress;

  [[nodiscard]] std::size_t max_moves() const;
};

// Expressions. They describe whole words, so `^` and `$` at their ends change nothing.

struct Expression {
  std::string text;
  Syntax syntax = Syntax::course;
  /// Σ. If it is not given, it is `letters_of` the expression.
  std::optional<Letters> alphabet;
};

/// The letters that the expression names, alone or in classes. The course's `Σ` names none.
[[nodiscard]] Letters letters_of(const Expression& expression, const Work& work = {});
/// Thompson's ε-NFA. Look-around is refused.
[[nodiscard]] Automaton to_automaton(const Expression& expression, const Work& work = {});

enum class ExpressionMethod : std::uint8_t {
  shortest,     ///< The best result of both methods, on this and on equivalent automata.
  recurrence,   ///< Kleene's recurrence for the languages L(p, q, X).
  elimination,  ///< Removes one state after another.
};

/// An expression for the language, in the course's, extended or Perl syntax.
[[nodiscard]] std::string to_expression(const Automaton& automaton, Syntax syntax = Syntax::course,
                                        ExpressionMethod method = ExpressionMethod::shortest,
                                        const Work& work = {});
/// An equivalent expression that is no longer, in the same syntax: the course's, extended or Perl.
[[nodiscard]] std::string simplify(const Expression& expression, const Work& work = {});

// From each model to the simpler ones.

/// Gives each letter of a word a move of its own.
[[nodiscard]] Automaton split_words(const Automaton& automaton, const Work& work = {});
[[nodiscard]] Automaton remove_epsilon(const Automaton& automaton, const Work& work = {});
/// The subset construction. Up to 10,000 states are named by their sets.
[[nodiscard]] Automaton determinize(const Automaton& automaton, const Work& work = {});
/// Removes ε-moves and merges bisimilar states. The result is not always a smallest NFA.
[[nodiscard]] Automaton reduce(const Automaton& automaton, const Work& work = {});

/// All give the same automaton.
enum class Minimizer : std::uint8_t {
  hopcroft,
  table,  ///< Table filling, pass after pass.
  lists,  ///< Table filling in one pass, with lists.
  moore,  ///< Refinement in rounds.
};

/// The minimal complete DFA.
[[nodiscard]] Automaton minimize(const Automaton& automaton, Minimizer method = Minimizer::hopcroft,
                                 const Work& work = {});

// Closure operations.

[[nodiscard]] Automaton unite(const Automaton& left, const Automaton& right, const Work& work = {});
[[nodiscard]] Automaton intersect(const Automaton& left, const Automaton& right,
                                  const Work& work = {});
[[nodiscard]] Automaton subtract(const Automaton& left, const Automaton& right,
                                 const Work& work = {});
[[nodiscard]] Automaton concatenate(const Automaton& left, const Automaton& right,
                                    const Work& work = {});
[[nodiscard]] Automaton complement(const Automaton& automaton, const Work& work = {});
[[nodiscard]] Automaton star(const Automaton& automaton, const Work& work = {});
[[nodiscard]] Automaton reverse(const Automaton& automaton, const Work& work = {});

/// What a homomorphism makes of one letter.
struct LetterImage {
  std::string letter;
  std::string word;
};

/// Letters that the map does not mention stay as they are.
[[nodiscard]] Automaton image(const Automaton& automaton, std::span<const LetterImage> map,
                              const Work& work = {});
/// The words over the map's letters whose image is accepted.
[[nodiscard]] Automaton preimage(const Automaton& automaton, std::span<const LetterImage> map,
                                 const Work& work = {});

// Decisions. Each word that they return is a shortest one.

[[nodiscard]] bool accepts(const Automaton& automaton, std::string_view word,
                           const Work& work = {});
/// An accepted word; nothing if the language is empty.
[[nodiscard]] std::optional<std::string> shortest_word(const Automaton& automaton,
                                                       const Work& work = {});
/// A word that exactly one of them accepts; nothing if they are equivalent.
[[nodiscard]] std::optional<std::string> separating_word(const Automaton& left,
                                                         const Automaton& right,
                                                         const Work& work = {});
/// A word that only the left one accepts; nothing if its language is a subset of the other's.
[[nodiscard]] std::optional<std::string> word_only_in(const Automaton& left, const Automaton& right,
                                                      const Work& work = {});

struct Isomorphism {
  /// The right state for each left one, as `split_words` numbers them; empty if there is none.
  std::vector<Automaton::State> mapping;
  std::string reason;  ///< For people: why there is none.
};

/// Whether they differ only in the names of their states. A move that reads a word counts as a
/// chain of moves.
[[nodiscard]] Isomorphism find_isomorphism(const Automaton& left, const Automaton& right,
                                           const Work& work = {});

// The language itself.

struct NerodeClass {
  std::string member;  ///< A shortest one.
  bool accepted = false;
  std::optional<std::string> expression;  ///< Nothing if all that were found are too long.
  /// For each earlier class, a shortest suffix that puts exactly one of the two in the language.
  std::vector<std::string> suffixes;
};

/// In the order of their members. Their expressions are in this syntax.
[[nodiscard]] std::vector<NerodeClass> nerode_classes(const Automaton& automaton,
                                                      Syntax syntax = Syntax::course,
                                                      const Work& work = {});

struct WordList {
  std::vector<std::string> first;  ///< By length, and then by code points.
  bool is_finite = false;
  std::optional<std::uint64_t> total;  ///< Nothing if there are 2^64 - 1 or more.
};

[[nodiscard]] WordList list_words(const Automaton& automaton, std::size_t count,
                                  const Work& work = {});

/// A word as xyz, such that y is not empty and every x yᵏ z is accepted.
struct Pumping {
  std::string x, y, z;
  std::size_t states = 0;  ///< Of the DFA, and so at least the length of xy.
};

/// Splits at the first repeated state, in the automaton if it is a DFA and else in the minimal DFA.
/// Nothing if the word is rejected or no state repeats.
[[nodiscard]] std::optional<Pumping> pump(const Automaton& automaton, std::string_view word,
                                          const Work& work = {});

}  // namespace kleene
