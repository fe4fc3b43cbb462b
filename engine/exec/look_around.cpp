// Decides a look-around at one position, or at all of them in one pass; see look_around.hpp.
#include "exec/look_around.hpp"

#include <cassert>

namespace kleene::detail {
namespace {

Direction opposite(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

}  // namespace

LookAroundMatcher::LookAroundMatcher(const Program::LookAround& look_around)
    : look_around_(&look_around),
      input_(*look_around.program),
      anchored_(*look_around.program, {MatchKind::earliest, true, look_around.direction}),
      whole_text_(*look_around.program, {MatchKind::all, false, opposite(look_around.direction)}) {}

bool LookAroundMatcher::holds(std::string_view text, std::size_t generation, std::size_t position) {
  assert(position <= text.size());
  if (generation != generation_) {
    generation_ = generation;
    input_.reset(text);
    bytes_read_ = 0;
    matches_at_.clear();
  }
  assert(text.size() == input_.text().size());
  const std::size_t readings = look_around_->program->settings().thresholds.look_around_readings;
  if (matches_at_.empty() && bytes_read_ > readings * text.size()) tabulate();
  return (matches_at_.empty() ? matches_from(position) : matches_at_[position]) !=
         look_around_->negated;
}

bool LookAroundMatcher::matches_from(std::size_t position) {
  const bool ahead = look_around_->direction == Direction::forward;
  const SearchResult result = anchored_.run(input_, {position, ahead ? input_.text().size() : 0});
  bytes_read_ += distance_between(position, result.stop);
  return result.matched();
}

// A look-ahead's operand matches from a position exactly if a backward search for it accepts there.
// Likewise for a look-behind and a forward search.
void LookAroundMatcher::tabulate() {
  const std::size_t size = input_.text().size();
  const bool by_lines = input_.format().lines.has_value();
  matches_at_.resize(size + 1);
  Span line;
  do {  // an empty text has a position too
    line = {line.end, by_lines ? input_.next_line(line.end) : size};
    const std::size_t end = by_lines ? input_.content_end(line) : size;
    const bool ahead = look_around_->direction == Direction::forward;
    whole_text_.mark_matches(
        input_, ahead ? SearchWindow{end, line.begin} : SearchWindow{line.begin, end}, matches_at_);
  } while (line.end < size);
}

}  // namespace kleene::detail
