// Finds the boundaries of lines and of records.
//
// A record is what a search selects and counts. Normally each line is one. With `--records` or
// `--record-start`, a record runs from a line that passes a test to just before the next such line.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string_view>

#include "kleene/options.hpp"

namespace kleene::grep {

/// Every text that is passed to it must start with a record.
class RecordSplitter {
 public:
  /// Tells whether a line, given with its ending, starts a record. Any thread may call it.
  using RecordTest = std::function<bool(std::string_view line)>;

  explicit RecordSplitter(LineEnding ending = LineEnding::lf, RecordTest starts_record = {})
      : ending_(ending),
        terminator_(ending == LineEnding::nul ? '\0' : '\n'),
        starts_record_(std::move(starts_record)) {}

  [[nodiscard]] LineEnding ending() const { return ending_; }
  [[nodiscard]] char terminator() const { return terminator_; }
  /// Whether a record may have more than one line.
  [[nodiscard]] bool has_records() const { return static_cast<bool>(starts_record_); }

  /// Where the line that holds `position` starts, but not before `floor`.
  [[nodiscard]] std::size_t line_start(std::string_view text, std::size_t position,
                                       std::size_t floor) const {
    assert(floor <= position && position <= text.size());
    const auto* found =
        static_cast<const char*>(memrchr(text.data() + floor, terminator_, position - floor));
    return found == nullptr ? floor : static_cast<std::size_t>(found - text.data()) + 1;
  }
  /// Where the line that holds `position` ends, with its ending.
  [[nodiscard]] std::size_t line_end(std::string_view text, std::size_t position) const {
    return std::min(text.find(terminator_, position), text.size() - 1) + 1;
  }
  [[nodiscard]] std::string_view without_ending(std::string_view line) const {
    if (!line.ends_with(terminator_)) return line;
    line.remove_suffix(ending_ == LineEnding::crlf && line.ends_with("\r\n") ? 2 : 1);
    return line;
  }
  [[nodiscard]] std::uint64_t count_lines(std::string_view text) const;

  /// As `line_start`, `line_end` and `count_lines`, but for records.
  [[nodiscard]] std::size_t start(std::string_view text, std::size_t position,
                                  std::size_t floor) const;
  [[nodiscard]] std::size_t end(std::string_view text, std::size_t position) const;
  [[nodiscard]] std::uint64_t count(std::string_view text) const;

  /// The last position before which all records are known to be whole, or 0 if there is none. The
  /// caller has found none in the first `examined` bytes, so those are not searched again.
  [[nodiscard]] std::size_t last_boundary(std::string_view text, std::size_t examined) const;

 private:
  LineEnding ending_;
  char terminator_;
  RecordTest starts_record_;
};

/// Whether a whole text seems to have lines that end in CR alone.
inline bool has_only_cr_line_endings(std::string_view text) {
  return text.find('\n') == std::string_view::npos && text.find('\r') < text.size() - 1;
}

}  // namespace kleene::grep
