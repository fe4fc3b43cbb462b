#include "grep/select/context_builder.hpp"

#include <algorithm>
#include <utility>

#include "kleene/text.hpp"

namespace kleene::grep {

std::uint64_t ContextBuilder::lines_in(std::string_view text) const {
  return style_->numbers_lines ? splitter_->count_lines(text) : 0;
}

void ContextBuilder::arrange(const Page& page, const Runs& runs, std::uint64_t lines,
                             Layout& layout) {
  page_ = page;
  layout_ = &layout;
  printed_ = {};
  const bool is_plain =
      context_.before == 0 && context_.after == 0 && style_->group_separator.empty();
  for (const Run& run : runs) {
    if (is_plain) {
      place(run, true);
    } else if (!page.withholds || style_->inverts) {
      place_with_context(run);
    } else {
      // To GNU grep each matching line is a group of its own, which shows when one is withheld.
      for (Run unit{run.begin, run.begin, run.line}; unit.end < run.end;) {
        unit = {unit.end, splitter_->end(page.text, unit.end),
                unit.line + lines_in(unit.in(page.text))};
        place_with_context(unit);
      }
    }
  }
  place_trailing(page.text.size());
  keep_tail(lines);
}

void ContextBuilder::place_with_context(Run run) {
  place_trailing(run.begin);
  Run leading{run.begin, run.begin};
  std::uint64_t missing = context_.before;
  for (; missing > 0 && leading.begin > printed_.end; --missing) {
    leading.begin = splitter_->start(page_.text, leading.begin - 1, printed_.end);
  }
  leading.line = run.line - lines_in(leading.in(page_.text));

  const std::uint64_t carried =
      printed_.end == 0 ? std::min<std::uint64_t>(missing, kept_.size()) : 0;
  open_group(carried > 0 ? last_kept(carried)->offset : page_.offset + leading.begin);
  place_kept(carried);
  place(leading, false);
  place(run, true);
  pending_after_ = context_.after;
}

void ContextBuilder::place_trailing(std::size_t limit) {
  if (pending_after_ == 0) return;
  Run trailing{printed_.end, printed_.end, printed_.line + lines_in(printed_.in(page_.text))};
  for (; pending_after_ > 0 && trailing.end < limit; --pending_after_) {
    const Run unit{trailing.end, splitter_->end(page_.text, trailing.end)};
    if (page_.withholds && !is_valid_utf8(unit.in(page_.text))) {
      has_withheld_ = true;
      pending_after_ = 0;
      break;
    }
    trailing.end = unit.end;
  }
  place(trailing, false);
}

void ContextBuilder::place_kept(std::uint64_t count) {
  for (auto kept = last_kept(count); kept != kept_.end(); ++kept) {
    add({layout_->carried.emplace_back(std::move(kept->text)), kept->line, kept->offset});
  }
  kept_.clear();
}

// A separator is a segment without text. That before the input's first group is not ours to place.
void ContextBuilder::open_group(std::uint64_t offset) {
  if (std::exchange(has_group_, true) && printed_offset_ != offset) {
    const std::size_t position = offset - std::min(offset, page_.offset);
    layout_->segments.push_back({.text = page_.text.substr(position, 0),
                                 .offset = page_.offset + position,
                                 .follows_gap = true});
  }
}

void ContextBuilder::place(Run run, bool is_selected) {
  while (run.begin < run.end) {
    const Run part{run.begin,
                   page_.withholds ? splitter_->line_end(page_.text, run.begin) : run.end,
                   run.line};
    const std::string_view text = part.in(page_.text);
    if (page_.withholds && !is_valid_utf8(text)) {
      has_withheld_ = true;
    } else {
      add({text, page_.line + part.line, page_.offset + part.begin, is_selected});
      printed_ = part;
    }
    run = {part.end, run.end, run.line + 1};
  }
}

void ContextBuilder::add(Segment segment) {
  layout_->segments.push_back(segment);
  printed_offset_ = segment.offset + segment.text.size();
}

void ContextBuilder::keep_tail(std::uint64_t lines) {
  if (context_.before == 0) return;
  if (printed_.end > 0) kept_.clear();
  std::vector<Kept> tail;
  for (std::size_t end = page_.text.size(); tail.size() < context_.before && end > printed_.end;) {
    const Run unit{splitter_->start(page_.text, end - 1, printed_.end), end};
    const std::string_view text = unit.in(page_.text);
    lines -= lines_in(text);
    const bool is_withheld = page_.withholds && !is_valid_utf8(text);
    tail.push_back(
        {std::string(is_withheld ? "" : text), page_.line + lines, page_.offset + unit.begin});
    end = unit.begin;
  }
  std::move(tail.rbegin(), tail.rend(), std::back_inserter(kept_));
  while (kept_.size() > context_.before) kept_.pop_front();
}

}  // namespace kleene::grep
