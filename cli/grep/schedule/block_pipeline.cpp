#include "grep/schedule/block_pipeline.hpp"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <utility>

#include "grep/output/json_printer.hpp"

namespace kleene::grep {
namespace {

using Order = Pipeline::Order;
using Slot = Pipeline::Slot;

// Starting a thread takes as long as searching a few blocks.
constexpr std::uint64_t blocks_searched_alone = 4;
// A block of this size holds a very long line, and no other is read while it is in memory.
constexpr std::size_t large_block = std::size_t{8} << 20U;
// Blocks may grow while the input is at least this many times as long as the output.
constexpr std::uint64_t min_input_per_output = 16;
// They grow by their first size after each this many blocks, up to this many times that size.
constexpr std::uint64_t blocks_per_growth = 8;
constexpr std::uint64_t max_growth = 4;
// Handing blocks from core to core costs about a fifth of reading them. So more threads do not pay
// if reading, which one thread does, takes more than this share of the time.
constexpr double max_reading_share = 0.7;
constexpr const char* truncation = "the file was truncated while it was being searched";

// Enough for each thread to go on while the output is being written.
std::size_t blocks_under_way(unsigned threads) { return std::size_t{2} * threads + 2; }

BlockRenderer::Settings render_settings(const Policy& policy) {
  using enum BlockRenderer::Format;
  const auto format = policy.prints_json_lines() ? json : text;
  return {.format = policy.report == Report::lines && !policy.hides_lines ? format : none,
          .counts_matches = policy.counts_matches(),
          .invalid = policy.selecting.invalid};
}

}  // namespace

BlockPipeline::BlockPipeline(InputStream input, const Label& label, bool is_named,
                             const Policy& policy, OrderedOutput& output, Tally* tally)
    : file_(&input.file()),
      label_(&label),
      policy_(&policy),
      output_(&output),
      tally_(tally),
      times_(policy.selecting.times
                 ? std::make_unique<InputTimes>(*policy.selecting.times, policy.splitter,
                                                last_change_of(input), is_named)
                 : nullptr),
      reader_(std::move(input), policy.reading, times_ ? times_->splitter() : policy.splitter,
              times_ ? &times_->detector() : nullptr),
      selector_(policy.selecting, reader_, times_.get()),
      sequencer_(policy.selecting, reader_, times_.get()),
      renderer_(render_settings(policy), policy.style, reader_.splitter(), label),
      jobs_(blocks_under_way(policy.threads.most)),
      pipeline_(policy.threads, jobs_.size(), [this](Slot slot) { return read(slot); },
                {{Order::any, [this](Slot slot) { select(*jobs_[slot]); }},
                 {Order::kept, [this](Slot slot) { sequence(*jobs_[slot]); }},
                 {Order::any, [this](Slot slot) { render(*jobs_[slot], slot); }},
                 {Order::kept, [this](Slot slot) { write(*jobs_[slot]); }}}) {}

FileResult BlockPipeline::run() {
  pipeline_.run();

  // If the search ended early, problems in what was read ahead must not be reported.
  if (!sequencer_.has_ended()) {
    if (reader_.error()) result_.error = reader_.error()->what();
    result_.has_invalid_units = reader_.met_invalid();
  }
  result_.time_problem = sequencer_.time_problem();
  result_.has_binary_match |= sequencer_.has_binary_match();
  result_.first_nul = sequencer_.first_nul();
  Statistics& statistics = result_.statistics;
  statistics.files = 1;
  statistics.selected = sequencer_.selected_count();
  statistics.files_with_matches = statistics.selected > 0 ? 1 : 0;
  statistics.bytes_searched =
      policy_->counts_matches() ? sequencer_.bytes_needed() : sequencer_.bytes_searched();
  // Under -q, ripgrep counts a line that -v selects as one match.
  if (policy_->hides_lines && policy_->style.inverts) statistics.matches = statistics.selected;
  statistics.elapsed = Clock::now() - start_;
  if (file_->is_standard_input() && !reader_.stream().is_member()) leave_standard_input();
  return std::move(result_);
}

bool BlockPipeline::read(Slot slot) {
  reading_slot_ = slot;
  if (policy_->selecting.max_selected == 0) return false;
  if (follows_large_block_) {  // free its buffers, once it has been written
    pipeline_.wait_until_first(slot);
    std::ranges::fill(jobs_, nullptr);
  }
  if (!jobs_[slot]) jobs_[slot] = std::make_unique<BlockJob>();
  Block& block = jobs_[slot]->block;
  const Clock::time_point asked = blocks_read_ == 0 ? start_ : Clock::now();
  const std::size_t size = next_block_size();
  if (!reader_.next(block, size)) return false;
  if (!block.is_last) time_reading_ += Clock::now() - asked;

  follows_large_block_ = block.text.size() > std::max(large_block, size);
  stored_position_.store(reader_.stored_position(), std::memory_order_relaxed);
  if (policy_->selecting.has_range()) block.file_changed_at = last_change_of(reader_.stream());
  if (blocks_read_ == 0) result_.has_only_cr_endings = has_only_cr_endings(block);
  if (++blocks_read_ > blocks_searched_alone && !has_workers_ && policy_->threads.to_start() > 1)
    add_threads_if_useful();
  return true;
}

// Longer blocks mean fewer hand-overs, which saves a sixth of a search for a rare word on two
// threads. But a block that is copied, rewritten or printed should fit the cache, so only the
// others grow. They grow slowly, so that a file of middling size still has blocks for all threads.
std::size_t BlockPipeline::next_block_size() const {
  const bool may_grow = reader_.is_mapped() && prints_little_.load(std::memory_order_relaxed) &&
                        !selector_.has_rewritten();
  const std::uint64_t growth = may_grow ? 1 + blocks_read_ / blocks_per_growth : 1;
  return policy_->reading.block_size * std::min(growth, max_growth);
}

// For an input's first block. Blocks end where lines do, so an input without an LF has no other.
bool BlockPipeline::has_only_cr_endings(const Block& block) const {
  const bool is_text =
      policy_->reading.decodes && policy_->reading.detects_binary && !reader_.starts_binary();
  return block.is_last && is_text && has_only_cr_line_endings(block.text);
}

// Writes out all that has been found before it waits, so that `tail -f | kgrep` stays live.
void BlockPipeline::wait_for_input() {
  pipeline_.wait_until_first(reading_slot_);
  output_->acquire().wait_for(*file_, policy_->report != Report::nothing);
}

// Only the first unfinished input can write its output, so only that one gets more threads. If it
// is being decoded, reading may be most of the work, so other threads also start on the next
// inputs.
void BlockPipeline::add_threads_if_useful() {
  if (output_->console_if_first() == nullptr) return;
  const double reading_share =
      std::chrono::duration<double>(time_reading_) / (Clock::now() - start_);
  if (!reader_.stored_offset(0)) output_->start_next_inputs();
  has_workers_ = reading_share < max_reading_share;
  if (has_workers_) pipeline_.start_workers();
}

void BlockPipeline::select(BlockJob& job) {
  reader_.prepare(job.block);
  selector_.select(job.block, job.selected);
}

void BlockPipeline::sequence(BlockJob& job) {
  sequencer_.sequence(job.block, job.selected, job.sequenced);
}

void BlockPipeline::render(BlockJob& job, Slot slot) {
  // Output that is too long to keep is written at once, after that of all earlier blocks.
  const auto overflow = [this, slot](std::string_view text) {
    if (tally_ != nullptr) return tally_->add(text);
    pipeline_.wait_until_first(slot);
    emit(text);
  };
  job.unrendered.reset();
  try {
    renderer_.render(job.selected, job.sequenced.to_print, overflow, job.rendered);
  } catch (const StepLimitError& error) {
    job.unrendered.emplace(error, job.selected.text.view());
    return;
  }
  if (tally_ != nullptr) tally_->add(job.rendered.text.view());
}

void BlockPipeline::write(const BlockJob& job) {
  const auto& [block, selected, sequenced, rendered, unrendered] = job;
  if (reader_.was_truncated(block, selected.text.has_nul())) {
    result_.error = truncation;
    pipeline_.stop();
    return;
  }
  if (unrendered || sequenced.is_undecided) {
    result_.undecided =
        (unrendered ? unrendered : selected.undecided)
            ->describe(selected.text.view(), sequenced.first_line, reader_.splitter());
    if (unrendered) return pipeline_.stop();
  }
  const bool prints =
      policy_->report == Report::lines && tally_ == nullptr && !policy_->hides_lines;
  if (prints && (sequenced.has_selected || rendered.text.size() > 0)) emit(rendered.text.view());
  prints_little_.store(result_.statistics.bytes_printed < block.offset / min_input_per_output,
                       std::memory_order_relaxed);
  result_.has_repaired |= selected.text.is_repaired() || rendered.has_repaired;
  result_.has_binary_match |= rendered.has_withheld;
  result_.statistics.matches += rendered.match_count;
  result_.statistics.note_engine(selected.engine);
  reader_.release_before(block);
  if (Console* console = output_->console_if_first()) update_console(*console, rendered);
  if (sequenced.ends_search) pipeline_.stop();
}

void BlockPipeline::emit(std::string_view text) {
  assert(tally_ == nullptr);
  if (!std::exchange(result_.has_printed, true)) {
    if (policy_->style.json) emit(begin_message(*label_));
    output_->open_group(policy_->style.group_separator);
  }
  output_->write(text);
  result_.statistics.bytes_printed += text.size();
}

void BlockPipeline::update_console(Console& console, const RenderedBlock& rendered) {
  if (policy_->flushes_lines && rendered.text.size() > 0) console.flush();
  if (!console.is_update_due()) return;
  if (policy_->report != Report::nothing) console.check_output();
  console.show_progress(label_->name, stored_position_.load(std::memory_order_relaxed),
                        file_->size());
}

// Leaves standard input where the next program expects it. After -m that is just past the last
// selected line, as POSIX asks. Otherwise it is the end, so that a pipe's writer is not cut off.
void BlockPipeline::leave_standard_input() {
  if (policy_->report != Report::lines && policy_->report != Report::count) return;
  if (const std::optional<std::uint64_t> end = sequencer_.limit_reached_at()) {
    file_->seek(reader_.stored_offset(*end).value_or(file_->size()));
  } else if (file_->is_regular()) {
    file_->seek(std::max(file_->size(), file_->bytes_read()));
  } else if (sequencer_.has_ended()) {
    for (BufferedSource rest(*file_); !rest.ended(); rest.consume(rest.bytes().size())) {
      if (!rest.fill(policy_->reading.block_size)) output_->acquire().wait_for(*file_, true);
    }
  }
}

}  // namespace kleene::grep
