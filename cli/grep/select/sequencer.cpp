#include "grep/select/sequencer.hpp"

#include <cassert>

#include "grep/time/advice.hpp"

namespace kleene::grep {

void Sequencer::sequence(const Block& block, const SelectedBlock& selected,
                         SequencedBlock& sequenced) {
  sequenced.to_print.clear();
  sequenced.has_selected = false;
  sequenced.first_line = line_;
  if (!has_ended_ && reader_->was_truncated(block, selected.text.has_nul())) has_ended_ = true;
  if (!has_ended_) add(block, selected, sequenced);
  sequenced.is_undecided =
      selected.undecided && !has_ended_ && selected_count_ < policy_->max_selected;
  has_ended_ |= sequenced.is_undecided;
  sequenced.ends_search = has_ended_;
}

// Settles the records before the block's first timestamp, which have the time of the last one in
// earlier blocks. Drops all from the block's first problem on, and returns that problem.
std::optional<TimeProblem> Sequencer::apply_times(const Block& block,
                                                  const SelectedBlock& selected) {
  const RecordSplitter& splitter = reader_->splitter();
  const std::string_view text = selected.text.view();
  const BlockTimes& times = selected.times;
  const bool has_own_timestamp = times.first_stamped < text.size();
  has_timestamp_ |= has_own_timestamp;
  if (!policy_->has_range()) {
    // An input without timestamps would be one record, and so is one block.
    if (!has_timestamp_ && block.is_last) has_dropped_undated_ = kept_.clip(0, 0, text, splitter);
    return std::nullopt;
  }

  std::optional<TimeProblem> problem =
      TimeFilter(text, splitter, times_->layout(), *policy_->times, block.file_changed_at)
          .check_start(kept_, times.first_stamped, inherited_);
  if (problem) kept_.clip(0, problem->position, text, splitter);
  const bool is_in_range = inherited_.state == InheritedTime::State::dated &&
                           policy_->times->range->contains(inherited_.time);
  if (!is_in_range && times.first_stamped > 0)
    has_dropped_undated_ |=
        kept_.clip(splitter.end(text, times.first_stamped - 1), text.size(), text, splitter);
  if (has_own_timestamp) inherited_ = times.last;
  return problem ? problem : times.problem;
}

std::optional<std::string> Sequencer::time_problem() const {
  if (times_ == nullptr || has_ended_) return time_problem_;
  if (times_->refusal()) return times_->refusal();
  const bool lacks_timestamps =
      !has_timestamp_ && (times_->is_named() ? offset_ > 0 : has_dropped_undated_);
  return lacks_timestamps ? std::optional(no_timestamps_problem(*policy_->times)) : std::nullopt;
}

// How much of a block lies before the binary part of the input. It also records the first NUL.
std::size_t Sequencer::printable_size(const BlockText& text) {
  const bool was_binary = reader_->starts_binary() || first_nul_;
  if (text.has_nul() && !first_nul_) first_nul_ = holes_.with_holes(offset_ + text.first_nul());

  if (!policy_->hides_binary) return text.view().size();
  if (was_binary) return 0;
  return text.has_nul() ? reader_->splitter().start(text.view(), text.first_nul(), 0)
                        : text.view().size();
}

void Sequencer::add_holes(const Block& block, const BlockText& text) {
  holes_.forget_before(context_.saved_offset().value_or(offset_));
  std::uint64_t offset = offset_;
  std::size_t position = 0;
  for (const Hole& hole : block.holes) {
    offset += text.size_of(block.text.substr(position, hole.position - position));
    position = hole.position;
    holes_.add({offset, hole.size});
  }
}

// Splits the context that ends the list, so that these runs of the current block are selected.
void Sequencer::select_in_last_context(const Runs& beyond_limit, SegmentList& list) {
  if (beyond_limit.empty() || list.segments.empty() || list.segments.back().is_selected) return;
  const RecordSplitter& splitter = reader_->splitter();
  Segment rest = list.segments.back();
  list.segments.pop_back();
  const auto split_off = [&](std::size_t end, bool is_selected) {
    const std::string_view part = rest.text.substr(0, offset_ + end - rest.offset);
    if (part.empty()) return;
    list.segments.push_back({part, rest.line, rest.offset, is_selected});
    rest = {rest.text.substr(part.size()), rest.line + splitter.count_lines(part),
            rest.offset + part.size()};
    if (!is_selected) return;
    selected_in_context_ += splitter.count(part);
    selected_end_ = rest.offset;
  };
  for (const Run& run : beyond_limit) {
    split_off(run.begin, false);
    split_off(run.end, true);
  }
  if (!rest.text.empty()) list.segments.push_back(rest);
}

void Sequencer::add(const Block& block, const SelectedBlock& selected, SequencedBlock& sequenced) {
  assert(selected_count_ <= policy_->max_selected);
  const RecordSplitter& splitter = reader_->splitter();
  const std::string_view text = selected.text.view();
  add_holes(block, selected.text);
  kept_ = selected.selection;
  const std::optional<TimeProblem> problem =
      times_ != nullptr ? apply_times(block, selected) : std::nullopt;
  const Runs all_runs = policy_->selects_in_last_context ? kept_.runs : Runs();
  kept_.keep_first(policy_->max_selected - selected_count_, text, splitter);
  const std::string_view printable = text.substr(0, printable_size(selected.text));
  const bool matches_in_binary_part = kept_.clip(0, printable.size(), text, splitter);
  selected_count_ += kept_.count;
  sequenced.has_selected = kept_.count > 0;

  if (sequenced.has_selected && selected_count_ == policy_->max_selected) {
    const std::size_t end = kept_.runs.back().end;
    selected_end_ = offset_ + end;
    const std::uint64_t hole_bytes = holes_.with_holes(selected_end_ - 1) - (selected_end_ - 1);
    limit_reached_at_ =
        unrepaired_offset_ + selected.text.block_position(end, splitter) + hole_bytes;
  }

  // A problem that lies past the last record that -m allows is none.
  const bool fails = problem && selected_count_ < policy_->max_selected;
  if (policy_->needs_segments) {
    const bool withholds = policy_->withholds_invalid_lines && selected.text.may_be_invalid();
    context_.add({printable.substr(0, fails ? problem->position : printable.size()), offset_, line_,
                  selected.line_count, withholds},
                 kept_.runs, sequenced.to_print);
    if (!all_runs.empty())
      select_in_last_context(subtract(all_runs, kept_.runs), sequenced.to_print);
    sequenced.to_print.holes = holes_;
  }
  offset_ += text.size();
  unrepaired_offset_ += block.text.size();
  line_ += selected.line_count;

  const bool is_binary = printable.size() < text.size();
  if (selected_count_ == policy_->max_selected) {
    has_ended_ = is_binary || !context_.has_pending_after_context();
  } else if (is_binary && policy_->binary == BinaryMode::skip) {
    selected_count_ = 0;
    has_ended_ = true;
  } else if (matches_in_binary_part) {
    has_binary_match_ = true;
    // NULs in decompressed text may come from damage, which shows only at the end of the input.
    has_ended_ = !reader_->stream().is_packed();
  }
  if (fails && !has_ended_) {
    time_problem_ = problem->message;
    has_ended_ = true;
  }
}

}  // namespace kleene::grep
