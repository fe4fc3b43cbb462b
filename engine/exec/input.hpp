// The text that is being searched, as the engines see it: its symbols, its lines, and whether an
// assertion holds at a position.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "automata/look_context.hpp"
#include "kleene/match.hpp"
#include "simd/kernels.hpp"
#include "syntax/assertion.hpp"
#include "unicode/utf8.hpp"

namespace kleene::detail {

class LookAroundMatcher;
class Program;

/// Stands for "no position".
inline constexpr std::size_t nowhere = std::string_view::npos;

/// One thread's view of a text. It is reused for one text after another.
class Input {
 public:
  /// For a pattern without look-around.
  explicit Input(TextFormat format);
  /// The program must outlive this object.
  explicit Input(const Program& program);
  /// For the operand of one of `outer`'s look-arounds.
  Input(const Program& program, Input& outer);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  /// Starts on a new text, which must stay alive while it is searched.
  void reset(std::string_view text) {
    text_ = text;
    ++generation_;
    const bool after_last_line = format_.lines && (text.empty() || text.back() == terminator_);
    positions_ = text.size() + (after_last_line ? 0 : 1);
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] TextFormat format() const { return format_; }
  /// How many positions a match can start or end at. That is one more than the text's size, unless
  /// lines are searched and the text is empty or ends in a terminator: no line starts there.
  [[nodiscard]] std::size_t positions() const { return positions_; }

  /// The byte after or before a position; `end_of_text` if there is none.
  [[nodiscard]] Symbol symbol_at(std::size_t position) const {
    return position < text_.size() ? byte_at(text_, position) : end_of_text;
  }
  [[nodiscard]] Symbol symbol_before(std::size_t position) const {
    assert(position <= text_.size());
    return position > 0 ? byte_at(text_, position - 1) : end_of_text;
  }
  /// The context after a position. It is never `carriage_return`: a CR is an `edge` if an LF
  /// follows, and `other` if not.
  [[nodiscard]] LookContext context_after(std::size_t position) const;
  /// Whether the position is between the CR and the LF that end a line, where no match can be.
  [[nodiscard]] bool splits_line_end(std::size_t position) const {
    return format_.lines == LineEnding::crlf && symbol_at(position) == '\n' &&
           symbol_before(position) == '\r';
  }

  /// Decides any assertion, including those that a DFA has to defer.
  bool holds(Assertion assertion, std::size_t position);
  /// The matcher of one of the program's look-arounds, which is made on first use.
  LookAroundMatcher& look_around(std::size_t index);
  /// Changes with the text, which tells the look-around matchers to forget the old one.
  [[nodiscard]] std::size_t generation() const { return generation_; }

  /// The line that holds `position`. If it starts before `floor`, only its part from `floor` on.
  [[nodiscard]] Line line_around(std::size_t position, std::size_t floor) const {
    Span whole = kernels_->line_around(text_, position, terminator_);
    whole.begin = std::max(whole.begin, floor);
    return {text_, {whole.begin, content_end(whole)}, whole.end};
  }
  /// Where the line after the one that holds `position` starts, or the text ends.
  [[nodiscard]] std::size_t next_line(std::size_t position) const {
    const std::size_t found = text_.find(terminator_, position);
    return found == nowhere ? text_.size() : found + 1;
  }
  /// Where a line's content ends. `line` includes the line's ending, if it has one.
  [[nodiscard]] std::size_t content_end(Span line) const {
    assert(line.begin <= line.end && line.end <= text_.size());
    if (line.empty() || text_[line.end - 1] != terminator_) return line.end;
    const bool has_return =
        format_.lines == LineEnding::crlf && line.size() > 1 && text_[line.end - 2] == '\r';
    return line.end - (has_return ? 2 : 1);
  }

 private:
  [[nodiscard]] bool holds_among_characters(Assertion assertion, std::size_t position) const;

  TextFormat format_;
  char terminator_;
  const Kernels* kernels_ = &best_kernels();
  const Program* program_ = nullptr;
  std::string_view text_;
  std::size_t positions_ = 0;
  std::size_t generation_ = 0;
  std::vector<LookAroundMatcher*> look_arounds_;
  // The outermost input owns the matchers of all levels, so that destroying it does not recurse.
  Input* outermost_ = this;
  std::vector<std::unique_ptr<LookAroundMatcher>> matchers_;
};

}  // namespace kleene::detail
