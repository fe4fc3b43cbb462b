#include "grep/select/sequencer.hpp"

namespace kleene::grep {

void Sequencer::apply_earlier_time(BlockJob& job) {
  if (!time_ || !policy_->range->contains(*time_)) {
    job.selection.clip(job.times.undated_end, job.text.size(), job.text, policy_->splitter);
  }
  if (job.times.last) time_ = job.times.last;
}

// Where the part of the piece ends that counts as text.
std::size_t Sequencer::text_end(const BlockJob& job, bool starts_binary) {
  const bool was_binary = starts_binary || first_nul_;
  const bool has_nul = job.first_nul != std::string_view::npos;
  if (has_nul && !first_nul_) first_nul_ = offset_ + job.first_nul;

  const bool hides_binary =
      policy_->binary == BinaryMode::skip ||
      (policy_->report == Report::lines && (!policy_->style.json || policy_->tally));
  if (!hides_binary) return job.text.size();
  if (was_binary) return 0;
  return has_nul ? policy_->splitter.start(job.text, job.first_nul, 0) : job.text.size();
}

void Sequencer::enter(BlockJob& job, const Reader& reader) {
  const RecordSplitter& splitter = policy_->splitter;
  Selection& selection = job.selection;
  if (policy_->range) apply_earlier_time(job);
  selection.keep_first(policy_->enough() - selected_, job.text, splitter);
  const std::string_view text = job.text.substr(0, text_end(job, reader.starts_binary()));
  const bool has_hidden = selection.clip(0, text.size(), job.text, splitter);
  selected_ += selection.count;
  job.has_group = selection.count > 0;

  if (policy_->report == Report::lines || policy_->counts_matches()) {
    const bool withholds = job.has_invalid && policy_->invalid == InvalidUtf8Mode::withhold &&
                           !policy_->style.only_matching;
    context_.arrange({text, offset_, line_, withholds}, selection.runs, job.lines, job.layout);
  }
  offset_ += job.text.size();
  line_ += job.lines;

  const bool turns_binary = text.size() < job.text.size();
  if (selected_ == policy_->enough()) {
    if (job.has_group)
      satisfied_at_ = job.block.offset + job.block_position(selection.runs.back().end, splitter);
    job.is_last = turns_binary || !context_.has_pending_after_context();
  } else if (turns_binary && policy_->binary == BinaryMode::skip) {
    selected_ = 0;
    job.is_last = true;
  } else if (has_hidden) {
    has_binary_match_ = true;
    // The NULs of an archive may come from damage, which shows only at its end.
    job.is_last = !reader.is_compressed();
  }
}

}  // namespace kleene::grep
