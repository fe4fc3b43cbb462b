// A line that a pattern with back-references could not decide within `--max-steps`. It ends the
// search of its input with an error.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "kleene/error.hpp"

namespace kleene::grep {

inline std::string step_limit_message(const StepLimitError& error) {
  return std::string(error.message()) + "; --max-steps raises the limit";
}

struct UndecidedLine {
  /// `text` is that of the block which was being searched.
  UndecidedLine(const StepLimitError& error, std::string_view text)
      : message(step_limit_message(error)) {
    const char* line = error.line().data();
    if (std::less_equal()(text.data(), line) && std::less_equal()(line, text.data() + text.size()))
      position = static_cast<std::size_t>(line - text.data());
  }

  /// `first_line` is the number of the block's first line.
  [[nodiscard]] std::string describe(std::string_view text, std::uint64_t first_line,
                                     const RecordSplitter& splitter) const {
    const std::string_view before = text.substr(0, position.value_or(0));
    const auto number =
        first_line + static_cast<std::uint64_t>(std::ranges::count(before, splitter.terminator()));
    return "line " + std::to_string(number) + (position ? ": " : " or later: ") + message;
  }

  std::string message;
  /// In the block; unknown if a copy of the line was searched.
  std::optional<std::size_t> position;
};

}  // namespace kleene::grep
