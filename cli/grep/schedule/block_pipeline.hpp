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
#include "grep/output/statistics.hpp"
#include "grep/schedule/block_job.hpp"
#include "grep/schedule/ordered_output.hpp"
#include "grep/schedule/pipeline.hpp"
#include "grep/select/sequencer.hpp"

namespace kleene::grep {

/// How the search of one input has ended.
struct FileResult {
  Statistics statistics;
  std::optional<std::string> error;  ///< Why it could not be read to its end.
  bool lacks_stamps = false;
  bool has_guessed = false;
  bool has_only_cr_endings = false;
  bool has_invalid_units = false;  ///< Bytes that its encoding does not allow.
  bool has_binary_match = false;
  bool has_printed = false;
  std::optional<std::uint64_t> first_nul;
};

/// Takes one input through the stages: read, select, arrange, render, write. Selecting and
/// rendering, where the time goes, work on many blocks at once.
class BlockPipeline {
 public:
  /// Lines go to the tally if there is one.
  BlockPipeline(File& file, const Label& label, const Policy& policy, OrderedOutput& output,
                Tally* tally);

  FileResult run();

 private:
  using Clock = std::chrono::steady_clock;

  bool read(Pipeline::Slot slot);
  [[nodiscard]] std::size_t next_block_size() const;
  void examine_only_block(std::string_view text);
  void wait_for_input();
  void add_threads_if_useful();
  void select(BlockJob& job);
  void arrange(BlockJob& job);
  void render(BlockJob& job, Pipeline::Slot slot);
  void write(BlockJob& job);
  void emit(std::string_view text);
  void update_console(Console& console, const BlockJob& job);
  void leave_standard_input();
  [[nodiscard]] InvalidUtf8Mode treatment_of_invalid() const;

  File* file_;
  const Label* label_;
  const Policy* policy_;
  OrderedOutput* output_;
  Tally* tally_;
  Clock::time_point start_ = Clock::now();
  Reader reader_;
  Sequencer sequencer_;
  std::vector<std::unique_ptr<BlockJob>> jobs_;
  Pipeline pipeline_;

  // Each group is used by one stage alone.
  Pipeline::Slot reading_slot_ = 0;
  std::uint64_t blocks_read_ = 0;
  Clock::duration time_reading_{};
  bool is_shared_ = false;
  bool follows_large_block_ = false;
  bool lacks_record_stamps_ = false;

  std::atomic<bool> expects_rewriting_ = false;

  bool is_settled_ = false;

  FileResult result_;

  std::atomic<std::uint64_t> stored_position_ = 0;
  std::atomic<bool> prints_little_ = false;
};

}  // namespace kleene::grep
