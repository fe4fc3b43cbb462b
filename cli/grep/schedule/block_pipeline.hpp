// Searches one input by taking its blocks through five stages. Each has an output of its own.
//
//   stage     threads        done by         output
//   read      one            Reader          Block
//   select    many           BlockSelector   SelectedBlock
//   sequence  one, in order  Sequencer       SequencedBlock
//   render    many           BlockRenderer   RenderedBlock
//   write     one, in order  OrderedOutput   FileResult
//
// Nearly all the time goes into selecting and rendering. Only a few blocks are under way at once,
// so a slow reader of the output stops the reading.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grep/input/file.hpp"
#include "grep/input/reader.hpp"
#include "grep/output/block_renderer.hpp"
#include "grep/output/statistics.hpp"
#include "grep/schedule/ordered_output.hpp"
#include "grep/schedule/pipeline.hpp"
#include "grep/schedule/policy.hpp"
#include "grep/select/block_selector.hpp"
#include "grep/select/sequencer.hpp"

namespace kleene::grep {

/// How the search of one input has ended.
struct FileResult {
  Statistics statistics;
  std::optional<std::string> error;         ///< Why the input could not be read to its end.
  std::optional<std::string> time_problem;  ///< Why a time that the search needs cannot be told.
  std::optional<std::string> undecided;     ///< The error for a line that reached the step limit.
  bool has_repaired = false;                ///< Whether lines were read as Windows-1252.
  bool has_only_cr_endings = false;
  bool has_invalid_units = false;  ///< Bytes that the input's encoding does not allow.
  bool has_binary_match = false;
  bool has_printed = false;
  std::optional<std::uint64_t> first_nul;
};

class BlockPipeline {
 public:
  /// Lines go to the tally if there is one, and otherwise to the output. An input `is_named` unless
  /// it was found in a directory or a bundle.
  BlockPipeline(InputStream input, const Label& label, bool is_named, const Policy& policy,
                OrderedOutput& output, Tally* tally);

  FileResult run();
  /// While it runs, this is how the input must wait. Throws Pipeline::Stopped.
  void wait_for_input();

 private:
  using Clock = std::chrono::steady_clock;

  /// A block, and what each stage has made of it. The buffers are used again for later blocks.
  struct BlockJob {
    Block block;
    SelectedBlock selected;
    SequencedBlock sequenced;
    RenderedBlock rendered;
    /// A selected line whose matches reached the step limit. If set, `rendered` is incomplete.
    std::optional<UndecidedLine> unrendered;
  };

  bool read(Pipeline::Slot slot);
  void select(BlockJob& job);
  void sequence(BlockJob& job);
  void render(BlockJob& job, Pipeline::Slot slot);
  void write(const BlockJob& job);

  [[nodiscard]] std::size_t next_block_size() const;
  [[nodiscard]] bool has_only_cr_endings(const Block& block) const;
  void add_threads_if_useful();
  void emit(std::string_view text);
  void update_console(Console& console, const RenderedBlock& rendered);
  void leave_standard_input();

  File* file_;
  const Label* label_;
  const Policy* policy_;
  OrderedOutput* output_;
  Tally* tally_;
  Clock::time_point start_ = Clock::now();
  std::unique_ptr<InputTimes> times_;  // null unless the search needs timestamps
  Reader reader_;
  BlockSelector selector_;
  Sequencer sequencer_;
  BlockRenderer renderer_;
  std::vector<std::unique_ptr<BlockJob>> jobs_;  // by slot
  Pipeline pipeline_;

  // Only the read stage uses these.
  Pipeline::Slot reading_slot_ = 0;
  std::uint64_t blocks_read_ = 0;
  Clock::duration time_reading_{};
  bool has_workers_ = false;
  bool follows_large_block_ = false;

  FileResult result_;  // belongs to whichever stage has the oldest block

  std::atomic<std::uint64_t> stored_position_ = 0;  // from the read stage, to show progress
  std::atomic<bool> prints_little_ = false;         // from the write stage, to size blocks
};

}  // namespace kleene::grep
