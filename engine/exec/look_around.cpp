// Decides a look-around at one position, or at all of them in one pass; see look_around.hpp.
#include "exec/look_around.hpp"

#include <cassert>
#include <ranges>

namespace kleene::detail {
namespace {

// A look-around with fewer levels inside it asks them as it runs, with about 1 KiB of stack each.
constexpr std::size_t max_asked_levels = 12;

Direction opposite(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

}  // namespace

LookAroundMatcher::LookAroundMatcher(const Program::LookAround& look_around, Input& outer)
    : outer_(&outer),
      look_around_(&look_around),
      input_(*look_around.program, outer),
      anchored_(*look_around.program, {MatchKind::earliest, true, look_around.direction}),
      whole_text_(*look_around.program, {MatchKind::all, false, opposite(look_around.direction)}) {}

bool LookAroundMatcher::holds(std::size_t position) {
  if (generation_ != outer_->generation()) {
    start_text();
    if (is_deep()) tabulate_inside_out();
  }
  const std::string_view text = input_.text();
  assert(position <= text.size() && text.size() == outer_->text().size());
  const std::size_t readings = look_around_->program->settings().thresholds.look_around_readings;
  if (matches_at_.empty() && bytes_read_ > readings * text.size()) tabulate();
  return (matches_at_.empty() ? matches_from(position) : matches_at_[position]) !=
         look_around_->negated;
}

void LookAroundMatcher::start_text() {
  generation_ = outer_->generation();
  input_.reset(outer_->text());
  bytes_read_ = 0;
  matches_at_.clear();
}

bool LookAroundMatcher::is_deep() const {
  return look_around_->program->look_around_depth() >= max_asked_levels;
}

void LookAroundMatcher::tabulate_inside_out() {
  std::vector<LookAroundMatcher*> deep{this};  // each comes before those inside it
  for (std::size_t i = 0; i < deep.size(); ++i) {
    for (std::size_t index = 0; index < deep[i]->look_around_->program->look_arounds().size();
         ++index) {
      LookAroundMatcher& inner = deep[i]->input_.look_around(index);
      if (!inner.is_deep()) continue;
      inner.start_text();
      deep.push_back(&inner);
    }
  }
  for (LookAroundMatcher* matcher : std::views::reverse(deep)) matcher->tabulate();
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
