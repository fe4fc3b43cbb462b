#include "grep/schedule/block_job.hpp"

#include <algorithm>
#include <limits>

#include "common/encoding.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// Their list is then no larger than a block. More are found again while they are printed.
constexpr std::size_t most_listed_matches = std::size_t{16} << 10U;

}  // namespace

bool Piece::prepare(const Policy& policy, Invalid invalid, TextSurvey found) {
  const char terminator = policy.units.terminator();
  has_invalid = invalid != Invalid::keep && !found.is_ascii &&
                (invalid == Invalid::repair_printed || !is_valid_utf8(block.text));
  is_repaired = has_invalid && invalid == Invalid::repair;
  const bool has_nul = found.has_nul && policy.reading.heeds_nul;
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

void Piece::select(const Policy& policy, bool rough) {
  const Units& units = policy.units;
  const std::uint64_t enough =
      policy.range ? std::numeric_limits<std::uint64_t>::max() : policy.enough();
  searched = rough ? policy.query.select_matches(
                         text, units, policy.style.replacement ? 0 : most_listed_matches, selection)
                   : policy.query.select(text, units, enough, selection);
  if (policy.range)
    times = TimeFilter(text, units, policy.stamps, read_at).apply(*policy.range, selection);
  if (policy.style.numbers_lines) lines = selection.number(text, units, !ends_input);
}

std::size_t Piece::block_position(std::size_t end, const Units& units) const {
  if (!is_repaired) return end;
  std::size_t position = 0;
  for (auto count = units.count_lines(text.substr(0, end)); count > 0; --count) {
    position = units.line_end(block.text, position);
  }
  return position;
}

}  // namespace kleene::grep
