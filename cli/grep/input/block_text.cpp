#include "grep/input/block_text.hpp"

#include <cassert>

#include "common/encoding.hpp"

namespace kleene::grep {

void BlockText::assign(std::string_view block, TextSurvey survey, const Rules& rules) {
  using enum InvalidUtf8Mode;
  // With `repair_printed`, validation is left to the few lines that get printed.
  const bool is_suspect = rules.invalid != keep && !survey.is_ascii &&
                          (rules.invalid == repair_printed || !is_valid_utf8(block));
  is_repaired_ = is_suspect && rules.invalid == repair;
  may_be_invalid_ = is_suspect && !is_repaired_;
  const bool replaces_nuls = survey.has_nul && rules.nul_ends_line;
  block_ = text_ = block;
  first_nul_ = std::string_view::npos;
  if (!is_repaired_ && !replaces_nuls) return;

  rewritten_.clear();
  if (is_repaired_) {
    cli::append_repaired(block, rewritten_);
  } else {
    rewritten_ = block;
  }
  if (replaces_nuls) {
    first_nul_ = rewritten_.find('\0');
    const char terminator = rules.terminator;
    for (char& byte : rewritten_) byte = byte == '\0' ? terminator : byte;
  }
  text_ = rewritten_;
}

// A repair changes the lengths of lines, but not their number.
std::size_t BlockText::block_position(std::size_t line_end, const RecordSplitter& splitter) const {
  assert(line_end <= text_.size());
  if (!is_repaired_) return line_end;
  std::size_t position = 0;
  for (auto count = splitter.count_lines(text_.substr(0, line_end)); count > 0; --count) {
    position = splitter.line_end(block_, position);
  }
  return position;
}

std::size_t BlockText::size_of(std::string_view lines) const {
  if (!is_repaired_) return lines.size();
  std::string repaired;
  cli::append_repaired(lines, repaired);
  return repaired.size();
}

}  // namespace kleene::grep
