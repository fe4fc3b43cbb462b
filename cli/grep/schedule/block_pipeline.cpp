#include "grep/schedule/block_pipeline.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "grep/output/json_printer.hpp"
#include "grep/output/block_renderer.hpp"
#include "grep/output/text_printer.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

using Order = Pipeline::Order;
using Slot = Pipeline::Slot;

// Starting a thread takes as long as searching a few blocks.
constexpr std::uint64_t blocks_searched_alone = 4;
// A block of this size holds a very long line, and no other is read while it is in memory.
constexpr std::size_t large_block = std::size_t{8} << 20U;
// See `next_block_size`.
constexpr std::uint64_t input_per_little_output = 16;
constexpr std::uint64_t blocks_per_growth = 8;
constexpr std::uint64_t max_growth = 4;
// Handing blocks from core to core costs about a fifth of reading them.
constexpr double max_reading_share = 0.7;
constexpr const char* truncation = "the file was truncated while it was being searched";

// Enough for each thread to go on while the output is being written.
std::size_t blocks_under_way(unsigned threads) { return std::size_t{2} * threads + 2; }

}  // namespace

BlockPipeline::BlockPipeline(File& file, const Label& label, const Policy& policy,
                             OrderedOutput& output, Tally* tally)
    : file_(&file),
      label_(&label),
      policy_(&policy),
      output_(&output),
      tally_(tally),
      reader_(file, policy.reading, policy.splitter, [this] { wait_for_input(); }),
      sequencer_(policy),
      jobs_(blocks_under_way(policy.threads)),
      pipeline_(policy.threads, jobs_.size(), [this](Slot slot) { return read(slot); },
                {{Order::any, [this](Slot slot) { select(*jobs_[slot]); }},
                 {Order::kept, [this](Slot slot) { arrange(*jobs_[slot]); }},
                 {Order::any, [this](Slot slot) { render(*jobs_[slot], slot); }},
                 {Order::kept, [this](Slot slot) { write(*jobs_[slot]); }}}) {}

FileResult BlockPipeline::run() {
  pipeline_.run();

  // What was read ahead of an early end must not show.
  if (!is_settled_) {
    if (reader_.error()) result_.error = reader_.error()->what();
    result_.has_invalid_units = reader_.met_invalid();
    result_.lacks_stamps = lacks_record_stamps_ || (policy_->range && sequencer_.bytes() > 0 &&
                                                    !sequencer_.has_met_stamp());
  }
  result_.has_binary_match |= sequencer_.has_binary_match();
  result_.first_nul = sequencer_.first_nul();
  Statistics& statistics = result_.statistics;
  statistics.files = 1;
  statistics.selected = sequencer_.selected();
  statistics.files_with_matches = statistics.selected > 0 ? 1 : 0;
  statistics.bytes_searched = sequencer_.bytes();
  statistics.elapsed = Clock::now() - start_;
  if (file_->is_standard_input()) leave_standard_input();
  return std::move(result_);
}

bool BlockPipeline::read(Slot slot) {
  reading_slot_ = slot;
  if (policy_->enough() == 0) return false;
  if (follows_large_block_) {
    pipeline_.await_turn(slot);
    std::ranges::fill(jobs_, nullptr);
  }
  if (!jobs_[slot]) jobs_[slot] = std::make_unique<BlockJob>();
  BlockJob& job = *jobs_[slot];
  const Clock::time_point asked = blocks_read_ == 0 ? start_ : Clock::now();
  const std::size_t size = next_block_size();
  if (!reader_.next(job.block, size)) return false;
  if (!reader_.is_exhausted()) time_reading_ += Clock::now() - asked;

  const std::string_view text = job.block.text;
  job.ends_input = reader_.is_exhausted();
  follows_large_block_ = text.size() > std::max(large_block, size);
  stored_position_.store(reader_.stored_position(), std::memory_order_relaxed);
  if (policy_->range)
    job.read_at = std::chrono::ceil<std::chrono::microseconds>(file_->last_change());
  if (blocks_read_ == 0 && job.ends_input) examine_only_block(text);
  if (++blocks_read_ > blocks_searched_alone && !is_shared_ && policy_->threads > 1)
    add_threads_if_useful();
  return !lacks_record_stamps_;
}

// Less is lost between longer blocks: on two threads, a sixth of a search for a rare word. That
// pays where blocks are not copied, and so need not fit a cache. They grow slowly, to keep all
// threads busy.
std::size_t BlockPipeline::next_block_size() const {
  const bool may_grow = reader_.is_mapped() && prints_little_.load(std::memory_order_relaxed) &&
                        !expects_rewriting_.load(std::memory_order_relaxed);
  const std::uint64_t growth = may_grow ? 1 + blocks_read_ / blocks_per_growth : 1;
  return policy_->reading.block_size * std::min(growth, max_growth);
}

// Blocks end where units do, so an input in which none can be told apart is one block.
void BlockPipeline::examine_only_block(std::string_view text) {
  const bool is_text =
      policy_->reading.decodes && policy_->reading.detects_binary && !reader_.starts_binary();
  result_.has_only_cr_endings = is_text && has_only_cr_line_endings(text);
  if (policy_->records_start_at_stamps) {
    lacks_record_stamps_ =
        TimeFilter(text, policy_->splitter, policy_->stamps, {}).first_stamped() == text.size();
  }
}

// Nothing that has been found may wait for the input.
void BlockPipeline::wait_for_input() {
  pipeline_.await_turn(reading_slot_);
  output_->acquire().wait_for(*file_, policy_->report != Report::nothing);
}

// Only the input whose turn it is can get rid of its output, so only that is worth more threads.
// Reading takes one, so where that is nearly all the work, others do better to read other inputs.
void BlockPipeline::add_threads_if_useful() {
  if (output_->console_if_first() == nullptr) return;
  const double reading_share =
      std::chrono::duration<double>(time_reading_) / (Clock::now() - start_);
  if (!reader_.stored_offset(0)) output_->start_next_inputs();
  is_shared_ = reading_share < max_reading_share;
  if (is_shared_) pipeline_.start_workers();
}

InvalidUtf8Mode BlockPipeline::treatment_of_invalid() const {
  return reader_.starts_binary() && policy_->invalid != InvalidUtf8Mode::withhold
             ? InvalidUtf8Mode::keep
             : policy_->invalid;
}

// Most blocks need no rewriting, and the search makes the survey that tells in passing.
void BlockPipeline::select(BlockJob& job) {
  reader_.copy_if_needed(job.block);
  const bool is_hopeful =
      !expects_rewriting_.load(std::memory_order_relaxed) && !reader_.starts_binary();
  job.text = job.block.text;
  const bool is_rough = is_hopeful && policy_->needs_only_matches();
  if (is_hopeful) job.select(*policy_, is_rough);
  const bool is_rewritten = job.prepare(*policy_, treatment_of_invalid(),
                                        is_hopeful ? job.searched.survey : survey(job.text));
  if (is_rewritten) expects_rewriting_.store(true, std::memory_order_relaxed);
  const bool may_repair_later =
      job.has_invalid && policy_->invalid == InvalidUtf8Mode::repair_printed;
  if (is_rewritten || !is_hopeful || (is_rough && may_repair_later && !is_valid_utf8(job.text)))
    job.select(*policy_, false);
}

void BlockPipeline::arrange(BlockJob& job) {
  job.layout.segments.clear();
  job.layout.carried.clear();
  job.has_group = false;
  job.is_last =
      is_settled_ || reader_.was_truncated(job.block, job.first_nul != std::string_view::npos);
  if (!job.is_last) sequencer_.enter(job, reader_);
  is_settled_ = job.is_last;
}

void BlockPipeline::render(BlockJob& job, Slot slot) {
  const std::vector<Segment>& segments = job.layout.segments;
  const Style& style = policy_->style;
  job.output.clear();
  job.has_withheld = false;
  job.matches = policy_->counts_matches() ? count_matches(segments, style) : 0;
  if (segments.empty() || policy_->report != Report::lines) return;

  OutputBuffer buffer{job.output, [&](std::string_view text) {
                        if (tally_ != nullptr) return tally_->add(text);
                        pipeline_.await_turn(slot);
                        emit(text);
                      }};
  const bool repairs = job.has_invalid && policy_->invalid == InvalidUtf8Mode::repair_printed;
  if (style.json && tally_ == nullptr) {
    JsonPrinter printer(style, policy_->splitter, *label_, buffer);
    job.is_repaired |=
        grep::render(segments, job.selection.matches, style, policy_->splitter, repairs, printer);
  } else {
    TextPrinter printer(style, policy_->splitter, *label_, buffer,
                        job.has_invalid && policy_->invalid == InvalidUtf8Mode::withhold);
    job.is_repaired |=
        grep::render(segments, job.selection.matches, style, policy_->splitter, repairs, printer);
    job.has_withheld = printer.has_withheld();
  }
  if (tally_ != nullptr) tally_->add(job.output.view());
}

void BlockPipeline::write(BlockJob& job) {
  if (reader_.was_truncated(job.block, job.first_nul != std::string_view::npos)) {
    result_.error = truncation;
    pipeline_.stop();
    return;
  }
  const bool prints = policy_->report == Report::lines && tally_ == nullptr;
  if (prints && (job.has_group || job.output.size() > 0)) emit(job.output.view());
  prints_little_.store(
      result_.statistics.bytes_printed < job.block.offset / input_per_little_output,
      std::memory_order_relaxed);
  result_.has_guessed |= job.is_repaired;
  result_.has_binary_match |= job.has_withheld;
  result_.statistics.matches += job.matches;
  result_.statistics.note_engine(job.searched.engine);
  reader_.release_before(job.block);
  if (Console* console = output_->console_if_first()) update_console(*console, job);
  if (job.is_last) pipeline_.stop();
}

void BlockPipeline::emit(std::string_view text) {
  if (!std::exchange(result_.has_printed, true)) {
    if (policy_->style.json) output_->write(begin_message(*label_));
    output_->open_group(policy_->style.group_separator);
  }
  output_->write(text);
  result_.statistics.bytes_printed += text.size();
}

void BlockPipeline::update_console(Console& console, const BlockJob& job) {
  if (policy_->flushes_lines && job.output.size() > 0) console.flush();
  if (!console.is_update_due()) return;
  if (policy_->report != Report::nothing) console.check_output();
  console.show_progress(label_->name, stored_position_.load(std::memory_order_relaxed),
                        file_->size());
}

// As POSIX asks, the next reader goes on after the last line that -m allows. Otherwise it finds
// nothing, and whoever writes to the pipe is not cut off.
void BlockPipeline::leave_standard_input() {
  if (policy_->report != Report::lines && policy_->report != Report::count) return;
  if (const std::optional<std::uint64_t> end = sequencer_.satisfied_at()) {
    file_->seek(reader_.stored_offset(*end).value_or(file_->size()));
  } else if (file_->is_regular()) {
    file_->seek(std::max(file_->size(), file_->bytes_read()));
  } else if (is_settled_) {
    for (BufferedSource rest(*file_); !rest.ended(); rest.consume(rest.bytes().size())) {
      if (!rest.fill(policy_->reading.block_size)) output_->acquire().wait_for(*file_, true);
    }
  }
}

}  // namespace kleene::grep
