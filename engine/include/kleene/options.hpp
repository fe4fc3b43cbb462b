// The options with which a pattern is compiled.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kleene {

/// The notation of a pattern. `a+b` differs among them, so it is chosen and never guessed.
enum class Syntax : std::uint8_t {
  perl,      ///< RE2's syntax, plus look-around, `\K` and atomic groups.
  basic,     ///< POSIX basic with GNU's extensions, as `grep -G`.
  extended,  ///< POSIX extended with GNU's extensions, as `grep -E`.
  fixed,     ///< A plain string, as `grep -F`.
  course,    ///< The notation of automata theory, in which `+` is union.
};

/// What runs the search. All engines give the same answers.
enum class Engine : std::uint8_t {
  automatic,  ///< Starts lazily, minimizes once that pays, and simulates if the cache thrashes.
  nfa,        ///< Simulates the NFA.
  lazy,       ///< Builds DFA states as the text needs them, in a bounded cache.
  dfa,        ///< Builds the minimal DFA, and throws an Error if that exceeds the memory budget.
};

enum class Encoding : std::uint8_t {
  utf8,   ///< A character is a valid UTF-8 sequence. No class matches an invalid byte.
  bytes,  ///< A character is a byte. Only ASCII letters have case.
};

/// Which of the matches that start leftmost is reported.
enum class MatchOrder : std::uint8_t {
  by_syntax,  ///< `first` for Perl syntax, `longest` for all others.
  first,      ///< The one that a backtracking matcher finds first.
  longest,
};

/// What a match must cover.
enum class Extent : std::uint8_t {
  any,
  word,  ///< No word character may touch it, as with `grep -w`.
  line,  ///< It is a whole line, as with `grep -x`.
};

enum class LineEnding : std::uint8_t {
  lf,
  crlf,  ///< LF, with the CR before it if there is one. A pattern that names CR gets `lf` instead.
  nul,
};

struct Options {
  Syntax syntax = Syntax::perl;
  Engine engine = Engine::automatic;
  Encoding encoding = Encoding::utf8;
  MatchOrder order = MatchOrder::by_syntax;
  bool ignore_case = false;
  /// Gives Perl's `\d`, `\s`, `\w` and `\b` their Unicode meaning, as POSIX syntax always does.
  bool unicode_classes = false;
  /// Makes `&` intersection and `~(…)` complement, as they always are in the course's syntax.
  bool boolean = false;
  Extent extent = Extent::any;
  LineEnding line_ending = LineEnding::lf;
  /// Makes every search treat each line as a text of its own, as `Regex::lines` always does.
  bool within_lines = false;
  /// Lets a prefilter skip text in which no match can be. It changes speed, never answers.
  bool filter = true;
  /// The bytes that one DFA may take, be it a lazy cache or a complete table.
  std::size_t memory_budget = std::size_t{16} << 20U;
  /// Accepts back-references such as `\1`. A pattern that has one is not regular: searching for it
  /// may take more than linear time, and may throw a StepLimitError.
  bool back_references = false;
  /// The steps that matching a pattern with back-references may take on one text, or on one line if
  /// lines are searched. One that is longer than 1 MiB gets this many for each MiB.
  std::size_t max_backtrack_steps = 250'000'000;
};

}  // namespace kleene
