// The text of a block as it is searched. Mostly that is the block itself. A block with invalid
// UTF-8 or with NULs may be searched in a rewritten copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grep/input/record_splitter.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {

/// What becomes of lines that are not valid UTF-8.
enum class InvalidUtf8Mode : std::uint8_t {
  keep,            ///< They are searched and printed as they are.
  withhold,        ///< They are searched but not printed, as in GNU grep.
  repair,          ///< Their invalid bytes are read as Windows-1252 before the search.
  repair_printed,  ///< Only printed ones are repaired, as no repair could change what matches.
};

class BlockText {
 public:
  struct Rules {
    char terminator = '\n';
    bool nul_ends_line = false;  ///< As it does in a binary file.
    InvalidUtf8Mode invalid = InvalidUtf8Mode::keep;
  };

  /// Takes a block's text, and rewrites it if the rules and its survey call for that.
  void assign(std::string_view block, TextSurvey survey, const Rules& rules);

  [[nodiscard]] std::string_view view() const { return text_; }
  [[nodiscard]] bool is_rewritten() const { return is_repaired_ || has_nul(); }
  [[nodiscard]] bool is_repaired() const { return is_repaired_; }
  /// Whether lines may be left that are not valid UTF-8 and need withholding or repair.
  [[nodiscard]] bool may_be_invalid() const { return may_be_invalid_; }
  /// Whether a NUL has been turned into a line ending, and where the first one was.
  [[nodiscard]] bool has_nul() const { return first_nul_ != std::string_view::npos; }
  [[nodiscard]] std::size_t first_nul() const { return first_nul_; }

  /// Translates the end of a line of this text into a position in the block.
  [[nodiscard]] std::size_t block_position(std::size_t line_end,
                                           const RecordSplitter& splitter) const;
  /// The size that some whole lines of the block have in this text.
  [[nodiscard]] std::size_t size_of(std::string_view lines) const;

 private:
  std::string_view block_;
  std::string_view text_;  // either block_ or rewritten_
  std::string rewritten_;
  std::size_t first_nul_ = std::string_view::npos;
  bool is_repaired_ = false;
  bool may_be_invalid_ = false;
};

}  // namespace kleene::grep
