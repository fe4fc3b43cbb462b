// Compiling a pattern, and searching, replacing and splitting with it. Most programs need only this
// header.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kleene/error.hpp"
#include "kleene/match.hpp"
#include "kleene/options.hpp"
#include "kleene/patterns.hpp"

namespace kleene {

namespace detail {
class CompiledPattern;
struct PrivateAccess;
}  // namespace detail

/// A compiled pattern. Every search takes time linear in its text, which may hold any bytes. The
/// one exception is a pattern with back-references, which needs `Options::back_references`.
///
/// It is immutable: threads may share one without a lock, and copies share their automata.
/// Searching never fails, except that `Engine::dfa` throws an Error for a DFA that exceeds the
/// budget, and that a pattern with back-references may throw a StepLimitError, or an Error for the
/// memory that backtracking takes.
class Regex {
 public:
  /// Throws Error.
  explicit Regex(std::string_view pattern, const Options& options = {});

  /// Returns the Error that the constructor would throw.
  static Expected<Regex> compile(std::string_view pattern, const Options& options = {});

  /// The alternation of the patterns, whose groups are numbered on from one to the next. A list of
  /// plain strings may have millions of entries. A back-reference counts the groups of its own
  /// pattern alone. Throws Error.
  static Regex any_of(const Patterns& patterns, const Options& options = {});

  /// Whether there is a match anywhere in the text.
  [[nodiscard]] bool is_match(std::string_view text) const;
  /// Whether the whole text is a match.
  [[nodiscard]] bool full_match(std::string_view text) const;

  /// The leftmost match that starts at or after `from`. `^`, `\b` and look-behind still see the
  /// text before it.
  [[nodiscard]] std::optional<Match> find(BorrowedText text, std::size_t from = 0) const;
  [[nodiscard]] std::optional<Captures> captures(BorrowedText text, std::size_t from = 0) const;

  /// The matches from left to right. They do not overlap, and an empty one is never at the end of
  /// the one before or inside a character.
  [[nodiscard]] Results<Match> find_all(BorrowedText text) const&;
  [[nodiscard]] Results<Captures> captures_all(BorrowedText text) const&;
  /// The lines that hold a match, each taken as a text of its own.
  [[nodiscard]] Results<Line> lines(BorrowedText text) const&;

  // These would outlive a temporary Regex.
  void find_all(BorrowedText text) const&& = delete;
  void captures_all(BorrowedText text) const&& = delete;
  void lines(BorrowedText text) const&& = delete;

  /// The text with its first match, or all of them, rewritten by a template (see Replacement).
  /// Throws Error if the template is malformed.
  [[nodiscard]] std::string replace(std::string_view text, std::string_view replacement) const;
  [[nodiscard]] std::string replace_all(std::string_view text, std::string_view replacement) const;

  /// The parts of the text between the matches. An empty match at either end splits nothing.
  [[nodiscard]] std::vector<std::string_view> split(BorrowedText text) const;

  /// Those that it was given, except that `(*UTF)` sets the encoding.
  [[nodiscard]] const Options& options() const;
  /// How many groups the pattern has, without group 0.
  [[nodiscard]] std::size_t group_count() const;
  /// The number of the first group with this name.
  [[nodiscard]] std::optional<std::size_t> group_number(std::string_view name) const;
  /// Whether some pattern has a back-reference, so that a search may throw a StepLimitError.
  [[nodiscard]] bool has_back_references() const;
  /// True only if no match holds a non-ASCII character or depends on which one is beside it. The
  /// pattern then finds the same in any encoding that extends ASCII with bytes above it.
  [[nodiscard]] bool sees_only_ascii() const;

  /// A description for people: the engine, the sizes of the automata, and the prefilter that
  /// `is_match` would choose for text like the sample. The wording may change.
  [[nodiscard]] std::string explain(std::string_view sample = {}) const;

 private:
  friend struct detail::PrivateAccess;
  explicit Regex(std::shared_ptr<const detail::CompiledPattern> compiled)
      : compiled_(std::move(compiled)) {}

  std::shared_ptr<const detail::CompiledPattern> compiled_;
};

/// A template for rewriting a match. `$1` or `${1}` stands for a group, `$0` for the whole match,
/// `$name` or `${name}` for a named group, and `$$` for a dollar sign.
class Replacement {
 public:
  /// Throws Error if it is malformed or names a group that the pattern does not have.
  Replacement(std::string_view text, const Regex& regex);

  /// Appends the template, filled in from a match of the same Regex.
  void append_to(std::string& out, const Captures& captures) const;

 private:
  friend struct detail::PrivateAccess;

  struct Part {
    std::string text;
    std::optional<std::size_t> group;  // after the text
  };

  std::vector<Part> parts_;
};

/// A pattern that matches exactly this text.
[[nodiscard]] std::string escape(std::string_view text, Syntax syntax = Syntax::perl);

}  // namespace kleene
