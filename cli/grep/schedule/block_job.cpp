#include "grep/schedule/block_job.hpp"

#include <algorithm>
#include <limits>

#include "common/encoding.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// Their list is then no larger than a block. More are found again while they are printed.
constexpr std::size_t max_listed_matches = std::size_t{16} << 10U;

}  // namespace

bool BlockJob::prepare(const Policy& policy, InvalidUtf8Mode invalid, TextSurvey found) {
  const char terminator = policy.splitter.terminator();
  has_invalid = invalid != InvalidUtf8Mode::keep && !found.is_ascii &&
                (invalid == InvalidUtf8Mode::repair_printed || !is_valid_utf8(block.text));
  is_repaired = has_invalid && invalid == InvalidUtf8Mode::repair;
  const bool has_nul = found.has_nul && policy.reading.detects_binary;
  text = block.text;
  first_nul = std::string_view::npos;
  if (!is_repaired && !has_nul) return false;

  rewritten.clear();
  if (is_repaired) {
    cli::append_repaired(block.text, terminator, rewritten);
    has_invalid = false;
  } else {
    rewritten = block.text;
  }
  if (has_nul) {
    first_nul = rewritten.find('\0');
    for (char& byte : rewritten) byte = byte == '\0' ? terminator : byte;
  }
  text = rewritten;
  return true;
}

void BlockJob::select(const Policy& policy, bool rough) {
  const RecordSplitter& splitter = policy.splitter;
  const std::uint64_t enough =
      policy.range ? std::numeric_limits<std::uint64_t>::max() : policy.enough();
  searched = rough
                 ? policy.query.select_matches(
                       text, splitter, policy.style.replacement ? 0 : max_listed_matches, selection)
                 : policy.query.select(text, splitter, enough, selection);
  if (policy.range)
    times = TimeFilter(text, splitter, policy.stamps, read_at).apply(*policy.range, selection);
  if (policy.style.numbers_lines) lines = selection.number(text, splitter, !ends_input);
}

std::size_t BlockJob::block_position(std::size_t end, const RecordSplitter& splitter) const {
  if (!is_repaired) return end;
  std::size_t position = 0;
  for (auto count = splitter.count_lines(text.substr(0, end)); count > 0; --count) {
    position = splitter.line_end(block.text, position);
  }
  return position;
}

}  // namespace kleene::grep
