// The sequence stage: takes the selected blocks of one input in order, and decides all that depends
// on earlier blocks. That is `-m`, line numbers and offsets, context, the time that a block's first
// lines inherit, whether the input has turned binary, and when its search is over.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "grep/input/reader.hpp"
#include "grep/select/block_selector.hpp"
#include "grep/select/context_builder.hpp"
#include "grep/select/segment.hpp"
#include "grep/select/select_policy.hpp"

namespace kleene::grep {

/// The output of the sequence stage.
struct SequencedBlock {
  SegmentList to_print;
  bool has_selected = false;
  bool ends_search = false;      ///< Whether nothing after this block can change the result.
  bool is_undecided = false;     ///< Whether the search ends at the block's undecided line.
  std::uint64_t first_line = 1;  ///< Only if lines are numbered.
};

class Sequencer {
 public:
  /// `times` is null unless the search needs timestamps.
  Sequencer(const SelectPolicy& policy, const Reader& reader, const InputTimes* times)
      : policy_(&policy),
        reader_(&reader),
        times_(times),
        context_(policy.context, reader.splitter(), policy.numbers_lines) {}

  /// Blocks that come after the end of the search get nothing to print.
  void sequence(const Block& block, const SelectedBlock& selected, SequencedBlock& sequenced);

  /// Whether the search has ended before the input did.
  [[nodiscard]] bool has_ended() const { return has_ended_; }
  [[nodiscard]] std::uint64_t selected_count() const {
    return selected_count_ + selected_in_context_ + (has_binary_match_ ? 1 : 0);
  }
  [[nodiscard]] std::uint64_t bytes_searched() const { return offset_; }
  /// As `bytes_searched`, but if `-m` has been reached, only up to the last selected record.
  [[nodiscard]] std::uint64_t bytes_needed() const {
    return limit_reached_at_ ? selected_end_ : offset_;
  }
  [[nodiscard]] std::optional<std::uint64_t> first_nul() const { return first_nul_; }
  /// Whether a selected line has gone unprinted because it is binary.
  [[nodiscard]] bool has_binary_match() const {
    return has_binary_match_ || context_.has_withheld();
  }
  /// Why the search has no answer, if it needs a time that the input does not tell. It is for after
  /// the last block.
  [[nodiscard]] std::optional<std::string> time_problem() const;
  /// If `-m` has been reached: where its last record ends, for `Reader::stored_offset`.
  [[nodiscard]] std::optional<std::uint64_t> limit_reached_at() const { return limit_reached_at_; }

 private:
  void add(const Block& block, const SelectedBlock& selected, SequencedBlock& sequenced);
  std::optional<TimeProblem> apply_times(const Block& block, const SelectedBlock& selected);
  std::size_t printable_size(const BlockText& text);
  void add_holes(const Block& block, const BlockText& text);
  void select_in_last_context(const Runs& beyond_limit, SegmentList& list);

  const SelectPolicy* policy_;
  const Reader* reader_;
  const InputTimes* times_;
  ContextBuilder context_;
  Selection kept_;  // what counts of the current block's selection

  // These describe all blocks so far.
  std::uint64_t offset_ = 0;
  std::uint64_t unrepaired_offset_ = 0;
  HoleMap holes_;
  std::uint64_t line_ = 1;
  std::uint64_t selected_count_ = 0;
  std::uint64_t selected_in_context_ = 0;  // beyond the limit of -m
  std::uint64_t selected_end_ = 0;         // only once that limit is reached
  InheritedTime inherited_;
  bool has_timestamp_ = false;
  bool has_dropped_undated_ = false;  // whether a match was dropped for having no time at all
  std::optional<std::string> time_problem_;
  std::optional<std::uint64_t> first_nul_;
  std::optional<std::uint64_t> limit_reached_at_;
  bool has_binary_match_ = false;
  bool has_ended_ = false;
};

}  // namespace kleene::grep
