// Describes what stands before a timestamp in its line, so that lines of one layout can be told
// from lines that merely mention a date.
//
// Byte columns will not do, as levels, hosts and thread names vary in length. So a position is
// described by fields, by the punctuation before it, and by whether the prefix reads like a
// sentence.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace kleene::grep {

/// A timestamp must start within this many bytes, unless it is the value of a key.
inline constexpr std::size_t max_prefix_size = 512;

/// Where a timestamp would start that opens the line: after a byte-order mark, syslog's `<34>1 `, a
/// bracket, or the space that pads a number of one digit.
std::size_t opening_offset(std::string_view line);

/// How a line begins.
struct LineStart {
  LineStart() = default;
  explicit LineStart(std::string_view line);

  /// After the indent.
  [[nodiscard]] bool opens_with_digit() const;

  std::size_t indent = 0;
  /// The column after the first field, or after the number that starts it. It is the same in all
  /// lines if that is right-aligned.
  std::size_t first_field_end = 0;
  /// The classes of the first two characters, which tell `INFO` from `Caused` and `expired`. All
  /// numbers have one shape.
  std::uint8_t shape = 0;

  friend bool operator==(const LineStart&, const LineStart&) = default;
};

struct Position {
  std::size_t field = 0;  ///< How many fields precede it. Brackets enclose one field.
  char lead = '\0';       ///< The byte before it; a space for any blank.
  char mark = '\0';       ///< The last non-space byte before it, unless that is in a word.
  /// Whether what precedes it reads like a message: `Expires:`, `token expired`, `… at`.
  bool is_prose = false;
  bool follows_level = false;  ///< Whether the last word before it is a level, such as `WARN`.

  friend bool operator==(const Position&, const Position&) = default;
};

/// Visits the positions of a line's prefix at which a timestamp could start. One inside a longer
/// name, as in `api.log.2017-05-16`, is not among them.
class PrefixScanner {
 public:
  explicit PrefixScanner(std::string_view line) : prefix_(line.substr(0, max_prefix_size)) {}

  /// Moves to the next position, and tells whether there was one.
  bool next();
  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] const Position& position() const { return position_; }
  [[nodiscard]] std::string_view last_word() const { return last_word_; }

 private:
  void pass_word_or_mark();
  void end_field();

  std::string_view prefix_;
  std::size_t offset_ = 0;
  bool has_started_ = false;
  Position position_;
  std::string_view last_word_;
  std::size_t field_start_ = 0;
  std::size_t open_brackets_ = 0;
  std::size_t small_words_ = 0;
  bool has_label_ = false;
  bool follows_preposition_ = false;
};

}  // namespace kleene::grep
