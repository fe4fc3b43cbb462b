#include "grep/schedule/block_pipeline.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "grep/output/json_printer.hpp"
#include "grep/output/render.hpp"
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
constexpr std::uint64_t most_growth = 4;
// Handing blocks from core to core costs about a fifth of reading them.
constexpr double largest_shared_reading = 0.7;
constexpr const char* truncation = "the file was truncated while it was being searched";

// Enough for each thread to go on while the output is being written.
std::size_t blocks_under_way(unsigned threads) { return std::size_t{2} * threads + 2; }

}  // namespace

FileSearch::FileSearch(File& file, const Label& label, const Policy& policy, Turn& turn,
                       Tally* tally)
    : file_(&file),
      label_(&label),
      policy_(&policy),
      turn_(&turn),
      tally_(tally),
      reader_(file, policy.reading, policy.units, [this] { wait_for_input(); }),
      ledger_(policy),
      pieces_(blocks_under_way(policy.threads)),
      pipeline_(policy.threads, pieces_.size(), [this](Slot slot) { return read(slot); },
                {{Order::any, [this](Slot slot) { select(*pieces_[slot]); }},
                 {Order::kept, [this](Slot slot) { arrange(*pieces_[slot]); }},
                 {Order::any, [this](Slot slot) { render(*pieces_[slot], slot); }},
                 {Order::kept, [this](Slot slot) { write(*pieces_[slot]); }}}) {}

Findings FileSearch::run() {
  pipeline_.run();

  // What was read ahead of an early end must not show.
  if (!is_settled_) {
    if (reader_.error()) findings_.error = reader_.error()->what();
    findings_.has_misfits = reader_.met_invalid();
    findings_.lacks_stamps =
        lacks_record_stamps_ || (policy_->range && ledger_.bytes() > 0 && !ledger_.has_met_stamp());
  }
  findings_.has_binary_match |= ledger_.has_binary_match();
  findings_.first_nul = ledger_.first_nul();
  Statistics& statistics = findings_.statistics;
  statistics.files = 1;
  statistics.selected = ledger_.selected();
  statistics.files_with_matches = statistics.selected > 0 ? 1 : 0;
  statistics.bytes_searched = ledger_.bytes();
  statistics.elapsed = Clock::now() - start_;
  if (file_->is_standard_input()) leave_standard_input();
  return std::move(findings_);
}

bool FileSearch::read(Slot slot) {
  reading_slot_ = slot;
  if (policy_->enough() == 0) return false;
  if (follows_large_block_) {
    pipeline_.await_turn(slot);
    std::ranges::fill(pieces_, nullptr);
  }
  if (!pieces_[slot]) pieces_[slot] = std::make_unique<Piece>();
  Piece& piece = *pieces_[slot];
  const Clock::time_point asked = blocks_read_ == 0 ? start_ : Clock::now();
  const std::size_t size = next_block_size();
  if (!reader_.next(piece.block, size)) return false;
  if (!reader_.is_exhausted()) time_reading_ += Clock::now() - asked;

  const std::string_view text = piece.block.text;
  piece.ends_input = reader_.is_exhausted();
  follows_large_block_ = text.size() > std::max(large_block, size);
  stored_position_.store(reader_.stored_position(), std::memory_order_relaxed);
  if (policy_->range)
    piece.read_at = std::chrono::ceil<std::chrono::microseconds>(file_->last_change());
  if (blocks_read_ == 0 && piece.ends_input) examine_only_block(text);
  if (++blocks_read_ > blocks_searched_alone && !is_shared_ && policy_->threads > 1) share_work();
  return !lacks_record_stamps_;
}

// Less is lost between longer blocks: on two threads, a sixth of a search for a rare word. That
// pays where blocks are not copied, and so need not fit a cache. They grow slowly, to keep all
// threads busy.
std::size_t FileSearch::next_block_size() const {
  const bool may_grow = reader_.is_mapped() && prints_little_.load(std::memory_order_relaxed) &&
                        !expects_rewriting_.load(std::memory_order_relaxed);
  const std::uint64_t growth = may_grow ? 1 + blocks_read_ / blocks_per_growth : 1;
  return policy_->reading.block_size * std::min(growth, most_growth);
}

// Blocks end where units do, so an input in which none can be told apart is one block.
void FileSearch::examine_only_block(std::string_view text) {
  const bool is_text =
      policy_->reading.decodes && policy_->reading.heeds_nul && !reader_.starts_binary();
  findings_.has_bare_returns = is_text && ends_lines_with_returns(text);
  if (policy_->records_start_at_stamps) {
    lacks_record_stamps_ =
        TimeFilter(text, policy_->units, policy_->stamps, {}).first_stamped() == text.size();
  }
}

// Nothing that has been found may wait for the input.
void FileSearch::wait_for_input() {
  pipeline_.await_turn(reading_slot_);
  turn_->take().wait_for(*file_, policy_->report != Report::nothing);
}

// Only the input whose turn it is can get rid of its output, so only that is worth more threads.
// Reading takes one, so where that is nearly all the work, others do better to read other inputs.
void FileSearch::share_work() {
  if (turn_->try_take() == nullptr) return;
  const double reading_share =
      std::chrono::duration<double>(time_reading_) / (Clock::now() - start_);
  if (!reader_.stored_offset(0)) turn_->let_others_start();
  is_shared_ = reading_share < largest_shared_reading;
  if (is_shared_) pipeline_.recruit();
}

Invalid FileSearch::treatment_of_invalid() const {
  return reader_.starts_binary() && policy_->invalid != Invalid::withhold ? Invalid::keep
                                                                          : policy_->invalid;
}

// Most blocks need no rewriting, and the search makes the survey that tells in passing.
void FileSearch::select(Piece& piece) {
  reader_.fetch(piece.block);
  const bool is_hopeful =
      !expects_rewriting_.load(std::memory_order_relaxed) && !reader_.starts_binary();
  piece.text = piece.block.text;
  const bool is_rough = is_hopeful && policy_->needs_only_matches();
  if (is_hopeful) piece.select(*policy_, is_rough);
  const bool is_rewritten = piece.prepare(*policy_, treatment_of_invalid(),
                                          is_hopeful ? piece.searched.survey : survey(piece.text));
  if (is_rewritten) expects_rewriting_.store(true, std::memory_order_relaxed);
  const bool may_repair_later = piece.has_invalid && policy_->invalid == Invalid::repair_printed;
  if (is_rewritten || !is_hopeful || (is_rough && may_repair_later && !is_valid_utf8(piece.text)))
    piece.select(*policy_, false);
}

void FileSearch::arrange(Piece& piece) {
  piece.layout.segments.clear();
  piece.layout.carried.clear();
  piece.has_group = false;
  piece.is_last =
      is_settled_ || reader_.has_lost(piece.block, piece.first_nul != std::string_view::npos);
  if (!piece.is_last) ledger_.enter(piece, reader_);
  is_settled_ = piece.is_last;
}

void FileSearch::render(Piece& piece, Slot slot) {
  const std::vector<Segment>& segments = piece.layout.segments;
  const Style& style = policy_->style;
  piece.output.clear();
  piece.has_withheld = false;
  piece.matches = policy_->counts_matches() ? count_matches(segments, style) : 0;
  if (segments.empty() || policy_->report != Report::lines) return;

  Sheet sheet{piece.output, [&](std::string_view text) {
                if (tally_ != nullptr) return tally_->add(text);
                pipeline_.await_turn(slot);
                emit(text);
              }};
  const bool repairs = piece.has_invalid && policy_->invalid == Invalid::repair_printed;
  if (style.json && tally_ == nullptr) {
    JsonPrinter printer(style, policy_->units, *label_, sheet);
    piece.is_repaired |=
        grep::render(segments, piece.selection.matches, style, policy_->units, repairs, printer);
  } else {
    TextPrinter printer(style, policy_->units, *label_, sheet,
                        piece.has_invalid && policy_->invalid == Invalid::withhold);
    piece.is_repaired |=
        grep::render(segments, piece.selection.matches, style, policy_->units, repairs, printer);
    piece.has_withheld = printer.has_withheld();
  }
  if (tally_ != nullptr) tally_->add(piece.output.view());
}

void FileSearch::write(Piece& piece) {
  if (reader_.has_lost(piece.block, piece.first_nul != std::string_view::npos)) {
    findings_.error = truncation;
    pipeline_.stop();
    return;
  }
  const bool prints = policy_->report == Report::lines && tally_ == nullptr;
  if (prints && (piece.has_group || piece.output.size() > 0)) emit(piece.output.view());
  prints_little_.store(
      findings_.statistics.bytes_printed < piece.block.offset / input_per_little_output,
      std::memory_order_relaxed);
  findings_.has_guessed |= piece.is_repaired;
  findings_.has_binary_match |= piece.has_withheld;
  findings_.statistics.matches += piece.matches;
  findings_.statistics.note_engine(piece.searched.engine);
  reader_.release_before(piece.block);
  if (Console* console = turn_->try_take()) attend(*console, piece);
  if (piece.is_last) pipeline_.stop();
}

void FileSearch::emit(std::string_view text) {
  if (!std::exchange(findings_.has_printed, true)) {
    if (policy_->style.json) turn_->write(begin_message(*label_));
    turn_->open_group(policy_->style.group_separator);
  }
  turn_->write(text);
  findings_.statistics.bytes_printed += text.size();
}

void FileSearch::attend(Console& console, const Piece& piece) {
  if (policy_->flushes_lines && piece.output.size() > 0) console.flush();
  if (!console.is_due()) return;
  if (policy_->report != Report::nothing) console.check_output();
  console.show_progress(label_->name, stored_position_.load(std::memory_order_relaxed),
                        file_->size());
}

// As POSIX asks, the next reader goes on after the last line that -m allows. Otherwise it finds
// nothing, and whoever writes to the pipe is not cut off.
void FileSearch::leave_standard_input() {
  if (policy_->report != Report::lines && policy_->report != Report::count) return;
  if (const std::optional<std::uint64_t> end = ledger_.satisfied_at()) {
    file_->seek(reader_.stored_offset(*end).value_or(file_->size()));
  } else if (file_->is_regular()) {
    file_->seek(std::max(file_->size(), file_->bytes_read()));
  } else if (is_settled_) {
    for (Feed rest(*file_); !rest.ended(); rest.consume(rest.bytes().size())) {
      if (!rest.fill(policy_->reading.block_size)) turn_->take().wait_for(*file_, true);
    }
  }
}

}  // namespace kleene::grep
