#include "grep/select/context_builder.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "kleene/text.hpp"

namespace kleene::grep {

std::uint64_t ContextBuilder::lines_in(std::string_view text) const {
  return numbers_lines_ ? splitter_->count_lines(text) : 0;
}

void ContextBuilder::add(const PlacedText& block, const Runs& selected, SegmentList& out) {
  block_ = block;
  out_ = &out;
  printed_ = {};
  const bool has_context = policy_.before > 0 || policy_.after > 0 || policy_.separates_groups;
  for (const Run& run : selected) {
    assert(run.begin < run.end && run.end <= block.text.size());
    if (!has_context) {
      emit(run, true);
    } else if (!block.withholds || policy_.inverts) {
      emit_with_context(run);
    } else {
      // To GNU grep each matching line is a group of its own, which shows when one is withheld.
      for (Run record{run.begin, run.begin, run.line}; record.end < run.end;) {
        record = {record.end, splitter_->end(block.text, record.end),
                  record.line + lines_in(record.in(block.text))};
        emit_with_context(record);
      }
    }
  }
  emit_after_context(block.text.size());
  save_last_records();
}

void ContextBuilder::emit_with_context(Run run) {
  emit_after_context(run.begin);
  Run leading{run.begin, run.begin};
  std::uint64_t missing = policy_.before;
  for (; missing > 0 && leading.begin > printed_.end; --missing) {
    leading.begin = splitter_->start(block_.text, leading.begin - 1, printed_.end);
  }
  leading.line = run.line - lines_in(leading.in(block_.text));

  // What this block cannot supply comes from earlier ones, unless something lies printed between.
  const std::uint64_t earlier_count =
      printed_.end == 0 ? std::min<std::uint64_t>(missing, saved_.size()) : 0;
  open_group(earlier_count > 0 ? last_saved(earlier_count)->offset : block_.offset + leading.begin);
  emit_saved(earlier_count);
  emit(leading, false);
  emit(run, true);
  pending_after_ = policy_.after;
}

// Emits the after-context that is still pending, as far as it lies before `limit`.
void ContextBuilder::emit_after_context(std::size_t limit) {
  if (pending_after_ == 0) return;
  Run trailing{printed_.end, printed_.end, printed_.line + lines_in(printed_.in(block_.text))};
  for (; pending_after_ > 0 && trailing.end < limit; --pending_after_) {
    const Run record{trailing.end, splitter_->end(block_.text, trailing.end)};
    if (block_.withholds && !is_valid_utf8(record.in(block_.text))) {
      has_withheld_ = true;
      pending_after_ = 0;
      break;
    }
    trailing.end = record.end;
  }
  emit(trailing, false);
}

// Emits the last `count` records of earlier blocks.
void ContextBuilder::emit_saved(std::uint64_t count) {
  assert(count <= saved_.size());
  for (auto saved = last_saved(count); saved != saved_.end(); ++saved) {
    push({out_->earlier_text.emplace_back(std::move(saved->text)), saved->line, saved->offset});
  }
  saved_.clear();
}

// Emits a separator, which is a segment without text, if a gap lies before `offset`. The one before
// an input's first group depends on other inputs, so the Console writes that.
void ContextBuilder::open_group(std::uint64_t offset) {
  if (std::exchange(has_group_, true) && printed_offset_ != offset) {
    const std::size_t position = offset - std::min(offset, block_.offset);
    out_->segments.push_back({.text = block_.text.substr(position, 0),
                              .offset = block_.offset + position,
                              .follows_gap = true});
  }
}

void ContextBuilder::emit(Run run, bool is_selected) {
  while (run.begin < run.end) {
    const Run part{run.begin,
                   block_.withholds ? splitter_->line_end(block_.text, run.begin) : run.end,
                   run.line};
    const std::string_view text = part.in(block_.text);
    if (block_.withholds && !is_valid_utf8(text)) {
      has_withheld_ = true;
    } else {
      push({text, block_.line + part.line, block_.offset + part.begin, is_selected});
      printed_ = part;
    }
    run = {part.end, run.end, run.line + 1};
  }
}

void ContextBuilder::push(Segment segment) {
  out_->segments.push_back(segment);
  printed_offset_ = segment.offset + segment.text.size();
}

// Copies the unprinted records at the block's end that the next block may need as before-context.
void ContextBuilder::save_last_records() {
  if (policy_.before == 0) return;
  if (printed_.end > 0) saved_.clear();
  std::vector<SavedRecord> tail;
  std::uint64_t lines = block_.line_count;
  for (std::size_t end = block_.text.size(); tail.size() < policy_.before && end > printed_.end;) {
    const Run record{splitter_->start(block_.text, end - 1, printed_.end), end};
    const std::string_view text = record.in(block_.text);
    lines -= lines_in(text);
    const bool is_withheld = block_.withholds && !is_valid_utf8(text);
    tail.push_back(
        {std::string(is_withheld ? "" : text), block_.line + lines, block_.offset + record.begin});
    end = record.begin;
  }
  std::move(tail.rbegin(), tail.rend(), std::back_inserter(saved_));
  while (saved_.size() > policy_.before) saved_.pop_front();
}

}  // namespace kleene::grep
