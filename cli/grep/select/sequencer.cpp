#include "grep/select/sequencer.hpp"

#include <cassert>

namespace kleene::grep {

void Sequencer::sequence(const Block& block, const SelectedBlock& selected,
                         SequencedBlock& sequenced) {
  sequenced.to_print.clear();
  sequenced.has_selected = false;
  if (!has_ended_ && reader_->was_truncated(block, selected.text.has_nul())) has_ended_ = true;
  if (!has_ended_) add(block, selected, sequenced);
  sequenced.ends_search = has_ended_;
}

// The lines before a block's first timestamp have the time of the last one in earlier blocks.
void Sequencer::apply_inherited_time(const SelectedBlock& selected) {
  const std::string_view text = selected.text.view();
  if (!time_ || !policy_->range->contains(*time_))
    kept_.clip(selected.times.undated_end, text.size(), text, reader_->splitter());
  if (selected.times.last) time_ = selected.times.last;
}

// How much of a block lies before the binary part of the input. It also records the first NUL.
std::size_t Sequencer::printable_size(const BlockText& text) {
  const bool was_binary = reader_->starts_binary() || first_nul_;
  if (text.has_nul() && !first_nul_) first_nul_ = offset_ + text.first_nul();

  if (!policy_->hides_binary) return text.view().size();
  if (was_binary) return 0;
  return text.has_nul() ? reader_->splitter().start(text.view(), text.first_nul(), 0)
                        : text.view().size();
}

void Sequencer::add(const Block& block, const SelectedBlock& selected, SequencedBlock& sequenced) {
  assert(selected_count_ <= policy_->max_selected);
  const RecordSplitter& splitter = reader_->splitter();
  const std::string_view text = selected.text.view();
  kept_ = selected.selection;
  if (policy_->range) apply_inherited_time(selected);
  kept_.keep_first(policy_->max_selected - selected_count_, text, splitter);
  const std::string_view printable = text.substr(0, printable_size(selected.text));
  const bool matches_in_binary_part = kept_.clip(0, printable.size(), text, splitter);
  selected_count_ += kept_.count;
  sequenced.has_selected = kept_.count > 0;

  if (policy_->needs_segments) {
    const bool withholds = policy_->withholds_invalid_lines && selected.text.may_be_invalid();
    context_.add({printable, offset_, line_, selected.line_count, withholds}, kept_.runs,
                 sequenced.to_print);
  }
  offset_ += text.size();
  line_ += selected.line_count;

  const bool is_binary = printable.size() < text.size();
  if (selected_count_ == policy_->max_selected) {
    if (sequenced.has_selected) {
      limit_reached_at_ =
          block.offset + selected.text.block_position(kept_.runs.back().end, splitter);
    }
    has_ended_ = is_binary || !context_.has_pending_after_context();
  } else if (is_binary && policy_->binary == BinaryMode::skip) {
    selected_count_ = 0;
    has_ended_ = true;
  } else if (matches_in_binary_part) {
    has_binary_match_ = true;
    // NULs in decompressed text may come from damage, which shows only at the end of the input.
    has_ended_ = !reader_->is_compressed();
  }
}

}  // namespace kleene::grep
