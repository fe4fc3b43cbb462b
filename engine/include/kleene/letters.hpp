// What the moves of an automaton read. A letter is a Unicode character, and a word is UTF-8 text.
#pragma once

#include <compare>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kleene {

/// A set of letters. It is kept as ranges, so a Unicode class is cheap.
class Letters {
 public:
  /// The letters from `first` to `last`, both included.
  struct Range {
    char32_t first;
    char32_t last;

    friend auto operator<=>(const Range&, const Range&) = default;
  };

  Letters() = default;
  /// The letters of a word. Throws Error if it is not valid UTF-8.
  explicit Letters(std::string_view word);
  [[nodiscard]] static Letters all();

  /// Numbers that are no Unicode characters are left out.
  void add(Range range);
  void add(const Letters& other);
  [[nodiscard]] Letters without(const Letters& other) const;

  /// In order. They neither overlap nor touch.
  [[nodiscard]] std::span<const Range> ranges() const { return ranges_; }
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] std::size_t size() const;
  /// Each letter as a word of its own, in order.
  [[nodiscard]] std::vector<std::string> each() const;

  friend auto operator<=>(const Letters&, const Letters&) = default;

 private:
  std::vector<Range> ranges_;
};

/// What one move reads: nothing (ε), any one letter of a set, or a word of several letters.
class MoveLabel {
 public:
  /// ε.
  MoveLabel() = default;
  /// The empty word gives ε, and a word of one letter a set. Throws Error if it is not valid UTF-8.
  explicit MoveLabel(std::string_view word);
  /// Throws Error if the set is empty.
  explicit MoveLabel(Letters choice);

  /// Reads a list such as `ε,a,abc,[0-9]`. A backslash makes a sign a letter, and `\s`, `\t`, `\n`,
  /// `\r` and `\x{E9}` are letters too. Throws Error.
  [[nodiscard]] static std::vector<MoveLabel> parse(std::string_view list);
  /// The label as `parse` reads it, without any space or control character.
  [[nodiscard]] std::string text() const;

  [[nodiscard]] bool is_epsilon() const { return letters_.empty(); }
  /// Whether it reads one of several letters.
  [[nodiscard]] bool is_class() const { return word_.empty() && !is_epsilon(); }
  /// The one word that it reads, unless it is a class.
  [[nodiscard]] const std::string& word() const { return word_; }
  /// The letters of the class, or those that occur in the word.
  [[nodiscard]] const Letters& letters() const { return letters_; }

  friend auto operator<=>(const MoveLabel&, const MoveLabel&) = default;

 private:
  std::string word_;
  Letters letters_;
};

}  // namespace kleene
