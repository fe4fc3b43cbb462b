#pragma once

#include <algorithm>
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

inline constexpr std::size_t nowhere = std::string_view::npos;

/// The text of a search, and the answer to every question that an automaton may ask about it.
class Input {
 public:
  /// For a pattern without look-around.
  explicit Input(TextFormat format);
  explicit Input(const Program& program);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  void reset(std::string_view text) {
    text_ = text;
    ++generation_;
    const bool after_last_line = format_.lines && (text.empty() || text.back() == terminator_);
    positions_ = text.size() + (after_last_line ? 0 : 1);
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] TextFormat format() const { return format_; }
  /// Matches start and end below this. There is no line after a text's final terminator.
  [[nodiscard]] std::size_t positions() const { return positions_; }

  [[nodiscard]] Symbol symbol_at(std::size_t position) const {
    return position < text_.size() ? byte_at(text_, position) : end_of_text;
  }
  [[nodiscard]] Symbol symbol_before(std::size_t position) const {
    return position > 0 ? byte_at(text_, position - 1) : end_of_text;
  }
  /// What lies after a position, with a CR settled as a line's end or as any other byte.
  [[nodiscard]] LookContext context_after(std::size_t position) const;
  /// Whether the position lies between the CR and the LF of a line's end, where no match can.
  [[nodiscard]] bool splits_line_end(std::size_t position) const {
    return format_.lines == LineEnding::crlf && symbol_at(position) == '\n' &&
           symbol_before(position) == '\r';
  }

  bool holds(Assertion assertion, std::size_t position);

  /// The line that holds `position`, or its part from `floor` on.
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
  /// Where the ending of a whole line begins.
  [[nodiscard]] std::size_t content_end(Span line) const {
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
  std::size_t generation_ = 0;  // tells the oracles that the text is a new one
  std::vector<std::unique_ptr<LookAroundMatcher>> look_arounds_;
};

}  // namespace kleene::detail
